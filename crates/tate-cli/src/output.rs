//! Standard output, or a file that is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use crate::failure::{Failure, Result};

pub struct Output {
    /// `None` for standard output.
    path: Option<PathBuf>,
    /// The text of the file so far. It stays in memory, so that a killed process leaves nothing.
    text: Mutex<String>,
    /// The file being written, which is removed when this is dropped.
    draft: Mutex<Option<TempPath>>,
}

impl Output {
    pub fn new(path: Option<PathBuf>) -> Self {
        let path = path.filter(|path| path != "-" && path != "/dev/stdout");
        Self {
            path,
            text: Mutex::default(),
            draft: Mutex::default(),
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.path.is_none() && io::stdout().is_terminal()
    }

    /// Fails now, rather than after an hour's work, if the file cannot be written.
    pub fn probe(&self) -> Result<()> {
        self.with_file(|path| match regular_file(path)? {
            Some(target) => create_draft(&target).map(drop),
            None => Ok(()),
        })
    }

    pub fn write(&self, text: &str) -> Result<()> {
        if self.path.is_some() {
            lock(&self.text).push_str(text);
            return Ok(());
        }
        let mut stdout = io::stdout().lock();
        let written = stdout
            .write_all(text.as_bytes())
            .and_then(|()| stdout.flush());
        written.map_err(|error| Failure::file("write to standard output", &error))
    }

    /// Puts the file in its place, in one step.
    pub fn commit(&self) -> Result<()> {
        let text = lock(&self.text);
        self.with_file(|path| {
            let Some(target) = regular_file(path)? else {
                return fs::write(path, text.as_bytes());
            };
            let (mut file, draft) = create_draft(&target)?;
            *lock(&self.draft) = Some(draft);
            if let Ok(old) = target.metadata() {
                file.set_permissions(old.permissions())?;
            }
            file.write_all(text.as_bytes())?;
            file.sync_all()?;
            let draft = lock(&self.draft).take().ok_or(io::ErrorKind::Interrupted)?;
            Ok(draft.persist(target)?)
        })
    }

    /// Removes a file that is partly written.
    pub fn discard(&self) {
        lock(&self.draft).take();
    }

    fn with_file(&self, action: impl FnOnce(&Path) -> io::Result<()>) -> Result<()> {
        let Some(path) = &self.path else {
            return Ok(());
        };
        action(path)
            .map_err(|error| Failure::file(format_args!("write {}", path.display()), &error))
    }
}

/// The file to replace, behind any link. `None` for a device or a pipe, which must not be replaced.
fn regular_file(path: &Path) -> io::Result<Option<PathBuf>> {
    match path.metadata() {
        Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(found) if found.is_file() => path.canonicalize().map(Some),
        Ok(_) => Ok(None),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            std::path::absolute(path).map(Some)
        }
        Err(error) => Err(error),
    }
}

/// A new file beside `target`, because a rename is atomic only within a file system.
fn create_draft(target: &Path) -> io::Result<(File, TempPath)> {
    let folder = target.parent().unwrap_or(target);
    let draft = tempfile::Builder::new()
        .prefix(".tate-")
        .make_in(folder, |path| File::create_new(path))?;
    Ok(draft.into_parts())
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
