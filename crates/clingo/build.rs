//! Compiles the clingo sources that ship inside the `clingox-sys` package.
//!
//! The `clingo` crate embeds 5.6, whose symbol hashing makes grounding quadratic. `clingox` embeds 5.8 but needs
//! cmake and a newer Rust. So we borrow only its sources and patches, and compile them with `cc`. This crate can
//! give way to `clingox` once neither obstacle remains.

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Crashes that program text can cause, and races between solvers on different threads.
const PATCHES: [&str; 6] = [
    "U1-division-traps",
    "U2-leak-symbol-table",
    "U19-statistics-type-registry",
    "U35-external-rewrite-arithmetics",
    "U49-range-binder-int-max",
    "U55-option-value-tables",
];

/// Our own edits for speed, each a file, its text and the replacement. They change no result.
const TUNING: [(&str, &str, &str); 2] = [
    // The parser interned this name twice for every token and reduction, which was half the cost of reading facts.
    (
        "libgringo/gen/src/input/nongroundgrammar/grammar.hh",
        r#"Location("<undef>", 0, 0, "<undef>", 0, 0) { }"#,
        r#"Location(nowhere(), 0, 0, nowhere(), 0, 0) { }
        static Gringo::String nowhere() { static Gringo::String const name{"<undef>"}; return name; }"#,
    ),
    // With the hashes in the table of symbols, a search or a rehash need not fetch each symbol that it passes.
    ("libgringo/src/symbol.cc", "typename T::EqualTo>;", "typename T::EqualTo, std::allocator<T>, 30, true>;"),
];

const INCLUDES: [&str; 12] = [
    "libclingo",
    "libgringo",
    "libgringo/gen/src",
    "libgringo/src",
    "libreify",
    "clasp",
    "clasp/libpotassco",
    "third_party/hopscotch-map/include",
    "third_party/optional/include",
    "third_party/ordered-map/include",
    "third_party/sparse-map/include",
    "third_party/variant/include",
];

const CLASP_CONFIG: [(&str, &str); 8] = [
    ("@CLASP_VERSION_STRING@", "3.4.1"),
    ("@CLASP_VERSION_MAJOR@", "3"),
    ("@CLASP_VERSION_MINOR@", "4"),
    ("@CLASP_VERSION_PATCH@", "1"),
    ("#cmakedefine01 CLASP_HAS_THREADS", "#define CLASP_HAS_THREADS 1"),
    ("@CLASP_USE_STD_VECTOR@", "0"),
    ("@CLASP_DEFINE_ATOMIC@", "namespace mt { using std::atomic; }"),
    ("@CLASP_ATOMIC_TYPE@", "std::atomic"),
];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut build = cc::Build::new();
    build.cpp(true).std("c++14").opt_level(3).debug(false).warnings(false).cargo_warnings(false).cargo_metadata(false);
    build.define("NDEBUG", None).define("CLINGO_MAP_TYPE", "0");
    build.define("CLINGO_NO_VISIBILITY", None).define("CLINGO_BUILD_LIBRARY", None);

    let name = if build.try_get_compiler()?.is_like_msvc() { "clingo.lib" } else { "libclingo.a" };
    let library = out.join(name);
    let cached = cache_folder(&out, &build)?.map(|folder| folder.join(name));
    if cached.as_ref().is_none_or(|cached| fs::copy(cached, &library).is_err()) {
        compile(&mut build, &out.join("clingo"))?;
        if let Some(cached) = cached {
            // Best effort: a cache that cannot be written only costs time.
            let _ = store(&library, &cached);
        }
    }

    println!("cargo::rustc-link-search=native={}", out.display());
    println!("cargo::rustc-link-lib=static=clingo");
    match env::var("TARGET")? {
        target if target.contains("msvc") => {}
        target if target.contains("apple") || target.contains("bsd") => println!("cargo::rustc-link-lib=c++"),
        _ => println!("cargo::rustc-link-lib=stdc++"),
    }
    Ok(())
}

/// A folder in the target directory that all profiles share, since clingo takes minutes and is the same in each.
fn cache_folder(out: &Path, build: &cc::Build) -> Result<Option<PathBuf>> {
    let mut hasher = DefaultHasher::new();
    let compiler = build.try_get_compiler()?;
    (include_str!("build.rs"), include_str!("Cargo.toml"), env::var("TARGET")?).hash(&mut hasher);
    (compiler.path(), compiler.args()).hash(&mut hasher);
    let target = out.ancestors().take(6).find(|folder| folder.join("CACHEDIR.TAG").is_file());
    Ok(target.map(|target| target.join(format!("clingo-{:016x}", hasher.finish()))))
}

fn store(library: &Path, cached: &Path) -> std::io::Result<()> {
    fs::create_dir_all(cached.parent().unwrap_or(cached))?;
    let partial = cached.with_extension(std::process::id().to_string());
    fs::copy(library, &partial)?;
    fs::rename(partial, cached)
}

fn compile(build: &mut cc::Build, copy: &Path) -> Result<()> {
    let package = locate_package()?;
    let mut sources = Vec::new();
    copy_tree(&package.join("clingo"), copy, &mut sources)?;
    for name in PATCHES {
        apply_patch(&fs::read_to_string(package.join(format!("patches/{name}.patch")))?, copy)?;
    }
    for (file, old, new) in TUNING {
        let text = fs::read_to_string(copy.join(file))?;
        let (before, after) = text.split_once(old).ok_or_else(|| format!("{file} lacks `{old}`"))?;
        fs::write(copy.join(file), [before, new, after].concat())?;
    }
    fill_in(&copy.join("clasp/clasp/config.h"), &CLASP_CONFIG)?;
    fill_in(&copy.join("libgringo/src/input/clingopath.hh"), &[("@CLINGO_CLINGOPATH@", "")])?;
    sources.sort();
    build.includes(INCLUDES.map(|folder| copy.join(folder))).include(copy.join("third_party/wide-integer"));
    build.files(sources).try_compile("clingo")?;
    Ok(())
}

fn locate_package() -> Result<PathBuf> {
    let output = Command::new(env::var("CARGO")?).args(["metadata", "--format-version", "1"]).output()?;
    if !output.status.success() {
        return Err(format!("cargo metadata failed: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)?;
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest = packages.filter(|p| p["name"] == "clingox-sys").find_map(|p| p["manifest_path"].as_str());
    Ok(manifest.and_then(|path| Path::new(path).parent()).ok_or("cargo does not list clingox-sys")?.to_owned())
}

fn copy_tree(from: &Path, to: &Path, sources: &mut Vec<PathBuf>) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let target = to.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            copy_tree(&entry.path(), &target, sources)?;
        } else {
            fs::write(&target, fs::read(entry.path())?)?;
            if target.extension().is_some_and(|ending| ending == "cc" || ending == "cpp") {
                sources.push(target);
            }
        }
    }
    Ok(())
}

fn apply_patch(patch: &str, root: &Path) -> Result<()> {
    for section in patch.strip_suffix('\n').unwrap_or(patch).split("\n--- a/").skip(1) {
        let diff = section.split("\ndiff --git").next().unwrap_or(section);
        // Some patches lost the leading space of their blank context lines.
        let lines: Vec<_> = diff.split('\n').map(|line| if line.is_empty() { " " } else { line }).collect();
        let diff = format!("--- a/{}\n", lines.join("\n"));
        let file = root.join(section.lines().next().ok_or("a patch names no file")?.trim());
        let patched = diffy::apply(&fs::read_to_string(&file)?, &diffy::Patch::from_str(&diff)?)?;
        fs::write(file, patched)?;
    }
    Ok(())
}

fn fill_in(header: &Path, values: &[(&str, &str)]) -> Result<()> {
    let template = fs::read_to_string(format!("{}.in", header.display()))?;
    Ok(fs::write(header, values.iter().fold(template, |text, (key, value)| text.replace(key, value)))?)
}
