//! The repository's JSON files.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::json;

/// The root of the repository.
pub fn root() -> PathBuf {
    // Cargo does not rebuild a checkout that was moved, so its word at run time comes first.
    let manifest = env::var_os("CARGO_MANIFEST_DIR");
    let mut root = PathBuf::from(manifest.unwrap_or(env!("CARGO_MANIFEST_DIR").into()));
    root.pop();
    root
}

pub fn read_json(path: &Path) -> Result<Value> {
    let read = || -> Result<Value> { json::parse(&fs::read_to_string(path)?) };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// Writes a file whole or not at all, making its folder if need be.
pub fn write(path: &Path, text: &str) -> Result<()> {
    let write = || {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let draft = path.with_extension("draft");
        fs::write(&draft, text)?;
        fs::rename(draft, path)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// The JSON files in `folder` and below, relative to it and sorted; none if it does not exist.
pub fn json_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    if folder.exists() {
        let context = || format!("cannot list {}", folder.display());
        for entry in fs::read_dir(folder).with_context(context)? {
            let name = PathBuf::from(entry.with_context(context)?.file_name());
            if folder.join(&name).is_dir() {
                let below = json_files(&folder.join(&name))?;
                files.extend(below.into_iter().map(|file| name.join(file)));
            } else if name
                .extension()
                .is_some_and(|extension| extension == "json")
            {
                files.push(name);
            }
        }
    }
    files.sort();
    Ok(files)
}
