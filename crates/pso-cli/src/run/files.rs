//! The checkpoint and the pictures.

use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Write};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use pso_core::{Checkpoint, Outcome};
use pso_report::ImageFormat;
use tempfile::NamedTempFile;

/// `None` if there is no such file yet.
pub(super) fn read_checkpoint(path: &Path) -> Result<Option<Checkpoint>> {
    let read = || match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Ok(found) if !found.is_file() => bail!("it is no ordinary file"),
        _ => {
            let text = BufReader::new(
                encoding_rs_io::DecodeReaderBytesBuilder::new()
                    .strip_bom(true)
                    .build(File::open(path)?),
            );
            match serde_json::from_reader(text) {
                Err(error) if error.is_eof() => bail!("it is truncated"),
                Err(error) if error.is_syntax() => bail!("it is no PSO checkpoint ({error})"),
                read => Ok(Some(read?)),
            }
        }
    };
    read().with_context(|| refusal(path))
}

pub(super) fn refusal(checkpoint: &Path) -> String {
    format!(
        "cannot carry on from {} (it is left as it is; name another file to start afresh)",
        checkpoint.display()
    )
}

pub(super) fn write_checkpoint(path: &Path, checkpoint: &Checkpoint) -> io::Result<()> {
    replace(path, &serde_json::to_vec_pretty(checkpoint)?)
        .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
}

pub(super) fn plot_format(path: &Path) -> Result<ImageFormat> {
    match path.extension().map(|ending| ending.to_ascii_lowercase()) {
        Some(ending) if ending == "svg" => Ok(ImageFormat::Svg),
        Some(ending) if ending == "png" => Ok(ImageFormat::Png),
        _ => bail!("--plot cannot be {}: end it in .svg or .png", path.display()),
    }
}

pub(super) fn write_plot(
    path: &Path,
    title: &str,
    algorithm: &str,
    outcome: &Outcome,
) -> Result<()> {
    let image = pso_report::convergence_plot(title, algorithm, outcome, plot_format(path)?)?;
    write_picture(path, &image)
}

pub(super) fn write_picture(path: &Path, image: &[u8]) -> Result<()> {
    replace(path, image).with_context(|| format!("cannot write {}", path.display()))
}

/// Finds out before the search, not after it.
pub(super) fn check_writable(path: &Path) -> Result<()> {
    ensure!(
        !path.is_dir() && path.file_name().is_some(),
        "cannot write {}: name a file, not a folder",
        path.display()
    );
    temporary_beside(path).map(drop).with_context(|| {
        format!(
            "cannot write {}; choose a folder that exists and can be written to",
            path.display()
        )
    })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = temporary_beside(path)?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file.persist(path).map(drop)?)
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    tempfile::Builder::new().prefix(".pso-").make_in(folder, |path| File::create_new(path))
}
