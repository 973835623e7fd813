//! The first help page, with the commands in groups.

use std::fmt::Write;

use clap::Command;

/// Each title stands before this command and those that are declared after it.
const GROUPS: [(&str, &str); 4] = [
    ("gb", "Bases and zeros"),
    ("eval", "Series and ideals"),
    ("intersect", "Operations on ideals"),
    ("run", "Files and shells"),
];

pub fn grouped(program: Command) -> Command {
    let styles = program.get_styles();
    let (header, literal) = (styles.get_header(), styles.get_literal());
    let mut page = String::from("{about}\n\n{usage-heading} {usage}\n");
    for command in program.get_subcommands() {
        let name = command.get_name();
        if let Some((_, title)) = GROUPS.iter().find(|(first, _)| *first == name) {
            let _ = writeln!(page, "\n{header}{title}:{header:#}");
        }
        let about = command.get_about().cloned().unwrap_or_default();
        let _ = writeln!(page, "  {literal}{name:<13}{literal:#}{about}");
    }
    let _ = write!(
        page,
        "\n{header}Options:{header:#}\n{{options}}{{after-help}}"
    );
    program.help_template(page)
}
