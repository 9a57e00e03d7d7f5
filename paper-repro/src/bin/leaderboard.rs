//! Ranks the whole catalogue on CEC 2005.

fn main() -> std::process::ExitCode {
    paper_repro::leaderboard::main()
}
