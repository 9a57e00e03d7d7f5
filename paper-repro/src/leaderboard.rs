//! The leaderboard's declaration and its command.

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use pso_study::Contest;
use pso_study::store::{self, Folder, Golden};

use crate::execution::{self, CRATES, Execution};
use crate::options::Common;

const NAME: &str = "leaderboard";
const METHODS: [&str; 5] =
    ["mean-prediction", "velocity-predictor", "adaptive-weight", "reprojective", "two-strategies"];
const YARDSTICKS: [&str; 6] =
    ["constriction", "spso-2007", "spso-2011", "clpso", "fips", "bare-bones"];

/// The whole catalogue at D = 10. At D = 30: the papers' methods, the best two yardsticks, G-CMA-ES
/// and L-SHADE.
pub fn contest() -> Contest {
    Contest::new(pso_variants::catalogue().into_iter().chain(pso_baselines::catalogue()).collect())
        .with_finalists(METHODS.len(), &METHODS)
        .with_finalists(2, &YARDSTICKS)
        .with_finalists(2, &["g-cma-es", "l-shade"])
}

/// Ranks every algorithm on the 25 CEC 2005 functions, and audits each for bias
#[derive(Parser)]
#[command(name = NAME, version, allow_negative_numbers = true)]
struct Options {
    #[command(flatten)]
    common: Common,
}

/// Runs the leaderboard as the process's arguments say, with the exit status of a paper's binary.
pub fn main() -> ExitCode {
    let Options { common } = Options::parse();
    let contest = contest().with_seed(common.seed);
    execution::exit_status(
        || Ok(if common.quick { contest.quick() } else { contest }),
        |contest| rank(&contest, &common),
    )
}

fn rank(contest: &Contest, options: &Common) -> Result<()> {
    let golden = options
        .golden_folder(NAME)?
        .map(|folder| Golden::open_leaderboard(&folder, contest))
        .transpose()?;
    // The figures' names depend on the results, so those are checked when they are written.
    let pages = [
        "report.html",
        "report.md",
        "timings.html",
        "timings.md",
        "tables/places-d10.tex",
        "figures/bias.svg",
    ];
    let names: Vec<String> =
        store::LEADERBOARD_FILES.iter().chain(&pages).map(|&name| name.to_owned()).collect();
    let execution =
        Execution::new(options, NAME, golden, Folder::open(&options.out(NAME), NAME, &names)?)?;

    let leaderboard =
        execution.with_progress(contest.total_steps(), |step| contest.run(step))??;
    let times = contest.complexity(&leaderboard)?;
    let mut files = pso_report::leaderboard_files(&leaderboard, &times, CRATES)?;
    files.extend(store::leaderboard_files(contest, &leaderboard, &times, CRATES));

    let mut summary = Vec::from_iter(
        leaderboard
            .quick
            .then(|| "A quick run is no ranking: its runs are few and short.".to_owned()),
    );
    for ranking in leaderboard.rankings() {
        summary.push(format!("D = {}: mean rank, functions solved", ranking.dim));
        summary.extend(ranking.places.iter().map(|place| {
            format!("  {:<19} {:5.2} {:3}", place.algorithm, place.mean_rank, place.solved())
        }));
    }
    execution.finish(&files, &summary)
}
