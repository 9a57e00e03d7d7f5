//! Ranks the whole catalogue on CEC 2005.

fn main() -> std::process::ExitCode {
    pso_harness::leaderboard_main(
        paper_repro::leaderboard::contest(),
        paper_repro::leaderboard::CRATES,
    )
}
