//! Edits that mend a program.
