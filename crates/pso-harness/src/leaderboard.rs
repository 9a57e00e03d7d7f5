//! The command of a leaderboard.

use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, Command, FromArgMatches};
use pso_study::store::{self, Folder, Golden};
use pso_study::{Contest, Leaderboard};

use crate::flags::Common;
use crate::{Crates, all_crates, execution, versions};

const NAME: &str = "leaderboard";

/// Runs `contest` as the process's arguments say; otherwise like [`main`](crate::main).
pub fn leaderboard_main(contest: Contest, crates: Crates<'_>) -> ExitCode {
    let command = Command::new(NAME)
        .version(versions(crates))
        .about("Ranks every algorithm on the 25 CEC 2005 functions, and audits each for bias");
    let flags = Common::from_arg_matches(&Common::augment_args(command).get_matches())
        .unwrap_or_else(|error| error.exit());
    let contest = flags.seed.into_iter().fold(contest, Contest::with_seed);
    execution::exit_status(
        || Ok(if flags.quick { contest.quick() } else { contest }),
        |contest| rank(&contest, &flags, &all_crates(crates)),
    )
}

fn rank(contest: &Contest, flags: &Common, crates: Crates<'_>) -> Result<()> {
    let golden = flags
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
    let (out, threads) = (flags.out(NAME), execution::threads(flags.threads)?);
    let folder = Folder::open(&out, &names)?;
    let follows_a_trial = flags.out.is_none()
        && !flags.quick
        && store::read_leaderboard(&out).is_ok_and(|stored| stored.quick);
    if flags.overwrite {
        store::Archive::discard(&out, &|| ())?;
    } else if !follows_a_trial {
        store::check_same_contest(&out, contest, crates)?;
    }

    let leaderboard =
        execution::with_progress(&threads, contest.total_steps(), |step| contest.run(step))??;
    let times = contest.complexity(&leaderboard)?;
    let mut files = pso_report::leaderboard_files(&leaderboard, &times, crates)?;
    files.extend(store::leaderboard_files(contest, &leaderboard, &times, crates));
    folder.write(&files)?;
    execution::conclude(&out, &summary(&leaderboard), golden, &files)
}

fn summary(leaderboard: &Leaderboard) -> Vec<String> {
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
    summary
}
