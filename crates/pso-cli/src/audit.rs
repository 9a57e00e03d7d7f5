//! `pso audit`

use std::io::{Write, stdout};

use clap::Args;
use pso_core::Algorithm;
use pso_study::{Bias, BiasAudit, Ratio};
use serde_json::{Value, json};

use crate::choice::Choice;
use crate::failure::Failure;

/// Measure whether an algorithm profits from optima at the centre or on the diagonal of the box
///
/// It runs 13 functions at D = 30, 20 times each for 50,000 evaluations: as they are, shifted along
/// the diagonal, and shifted as far off it. The centre ratio is the mean error along the diagonal over
/// the unshifted one (Kudela's protocol); the diagonal ratio is that off the diagonal over that along
/// it. A geometric mean above 10 is flagged, and so is a single function above 10 that a rank test
/// confirms.
#[derive(Args)]
pub(crate) struct Options {
    #[command(flatten)]
    choice: Choice,

    /// The same seed gives the same bits
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Options {
    pub(crate) fn execute(self) -> Result<(), Failure> {
        let algorithm = self.choice.algorithm(pso_variants::recommended).map_err(Failure::usage)?;
        let bias =
            BiasAudit::default().with_seed(self.seed).run(&algorithm).map_err(Failure::usage)?;
        if !self.json {
            return Ok(writeln!(stdout(), "{}", text(algorithm.name(), &bias))?);
        }
        let mut report = pair(&bias.centre, &bias.diagonal);
        let functions = bias.functions.iter().map(|(name, centre, diagonal)| {
            let mut row = pair(centre, diagonal);
            row["function"] = json!(name);
            row
        });
        (report["functions"], report["flagged"]) = (functions.collect(), json!(bias.is_flagged()));
        (report["algorithm"], report["seed"]) = (json!(algorithm.name()), json!(self.seed));
        Ok(writeln!(stdout(), "{report}")?)
    }
}

fn pair(centre: &Ratio, diagonal: &Ratio) -> Value {
    json!({
        "centre_ratio": centre.value, "centre_interval": centre.interval, "centre_flagged": centre.flagged,
        "diagonal_ratio": diagonal.value, "diagonal_interval": diagonal.interval, "diagonal_flagged": diagonal.flagged,
    })
}

fn text(algorithm: &str, bias: &Bias) -> String {
    let number =
        |x: f64| if (0.01..1000.0).contains(&x) { format!("{x:.2}") } else { format!("{x:.1e}") };
    let cell = |Ratio { value, interval, flagged, .. }: &Ratio| {
        format!(
            "{:>8} ({} to {}){}",
            number(*value),
            number(interval.0),
            number(interval.1),
            if *flagged { " FLAGGED" } else { "" }
        )
    };
    let line =
        |name: &str, centre: &str, diagonal: &str| format!("{name:<15} {centre:<38} {diagonal}");
    let mut lines =
        vec![line("function", "centre ratio (95% interval)", "diagonal ratio (95% interval)")];
    lines.extend(
        bias.functions
            .iter()
            .map(|(name, centre, diagonal)| line(name, &cell(centre), &cell(diagonal))),
    );
    lines.push(line("geometric mean", &cell(&bias.centre), &cell(&bias.diagonal)));
    lines.push(format!(
        "\n{algorithm}: {}",
        match (bias.centre.flagged, bias.diagonal.flagged) {
            (true, true) => "biased towards the centre and towards the diagonal",
            (true, false) => "biased towards the centre",
            (false, true) => "biased towards the diagonal",
            (false, false) if bias.is_flagged() =>
                "strong effects on single functions, which the geometric means hide",
            (false, false) => "not flagged",
        }
    ));
    lines.join("\n")
}
