//! What to do at a place, and the edit if `--fix` can do it.

use std::collections::BTreeSet;

use super::places::{Form, Place, is_marked, taken_over};
use super::{Kind, Tried};
use crate::cargo::project::Project;
use crate::graph::is_of_core;
use crate::source::items::{self, Item};

/// A change by hand is chosen only where nothing else breaks a cycle, or it saves this many attributes.
const BY_HAND: u64 = 100;

#[derive(Clone)]
pub(crate) struct Remedy {
    pub(crate) help: String,
    pub(crate) edit: Option<Edit>,
    pub(super) cost: u64,
}

#[derive(Clone)]
pub(crate) struct Edit {
    /// Where in the file to insert.
    pub(crate) offset: usize,
    pub(crate) insertion: Insertion,
    /// Whether the attribute will take over one of serde's derives.
    pub(crate) needs_serde: bool,
}

#[derive(Clone)]
pub(crate) enum Insertion {
    Attribute {
        option: Option<String>,
        condition: Option<String>,
    },
    /// Text for an attribute that is there.
    Text(String),
}

impl Remedy {
    fn by_hand(help: String) -> Self {
        Self { help, edit: None, cost: BY_HAND }
    }
}

pub(super) fn for_cycle(place: &Place<'_>, project: &Project, tried: &Tried) -> Remedy {
    let name = place.name.last();
    match place.form {
        Form::Function(item) if item.is_const => Remedy::by_hand(format!(
            "a `const fn` cannot check the stack; remove `const` from `{name}` and put `#[stack_safe]` on it, or list it in `allow`"
        )),
        Form::Function(item) if is_marked(place.source, item) => Remedy::by_hand(format!(
            "`{name}` has `#[stack_safe]`, which guards nothing in this build; limit the depth, and list it in `allow`"
        )),
        Form::Function(item) => {
            let (item, what) = with_impl(place, item);
            let help = format!("put `#[stack_safe]` on {what}");
            editing(place, item, help, attribute(item.head, None), project, tried, Kind::Recursion)
        }
        Form::Derive(item) if item.attribute("stack_safe").is_some() => Remedy::by_hand(format!(
            "`#[stack_safe]` on `{name}` does not reach this derive; move it above the derives, or write the impl by hand under `#[stack_safe]`"
        )),
        Form::Derive(item) => {
            let help = format!("put `#[stack_safe]` on `{name}`, above its derives");
            editing(place, item, help, above_derives(item), project, tried, Kind::Recursion)
        }
        Form::ForeignDerive if place.name.trait_path().is_some_and(is_of_core) => Remedy::by_hand(
            "a visitor needs the guard, which this build lacks; turn on wtype-core's feature `std`, or limit the depth"
                .to_owned(),
        ),
        Form::ForeignDerive => Remedy::by_hand(format!(
            "`#[stack_safe]` cannot take over another crate's derive; write `impl {} for {}` by hand, and put it on that",
            place.name.trait_name().unwrap_or_default(),
            place.name.implementor().as_ref().map_or("", |ty| ty.last()),
        )),
        Form::Closure => Remedy {
            cost: BY_HAND + 1,
            ..Remedy::by_hand(format!(
                "wrap the body of this closure in `{name}` in `wtype_core::stack_safe(|| …)`"
            ))
        },
        Form::Generated => Remedy::by_hand(format!(
            "a macro writes `{}`; put `#[stack_safe]` on it in that macro, or write it by hand",
            place.name.short()
        )),
        Form::Drop { has_own_drop: true, .. } => Remedy {
            cost: 1,
            ..Remedy::by_hand(format!(
                "`{name}` has a `Drop`; if that takes the children apart in a loop, list it in `allow`, and otherwise replace it with `#[stack_safe(Drop)]`"
            ))
        },
        Form::Drop { item: Some(item), is_wrapper, .. } if !place.source.path.starts_with(&project.target_dir) => {
            let what = match item.attribute("stack_safe") {
                Some(_) => format!("make the attribute on `{name}` `#[stack_safe(Drop)]`"),
                None => format!("put `#[stack_safe(Drop)]` on `{name}`"),
            };
            // A wrapper has no value without a child, for `Drop` to leave behind.
            let cost = if is_wrapper { BY_HAND } else { 1 };
            let moving = format!("patterns that move fields out then need the twin that `fields = {name}Fields` declares");
            Remedy { cost, ..Remedy::by_hand(format!("{what}; {moving}")) }
        }
        Form::Drop { .. } => {
            Remedy::by_hand(format!("`{name}` is generated; put `#[stack_safe(Drop)]` on it there, or list it in `allow` if its values are shallow"))
        }
    }
}

pub(super) fn for_adaptors(place: &Place<'_>) -> Remedy {
    Remedy::by_hand(format!(
        "no attribute reaches those calls; make `{}` keep a stack of its own or collect the items, or list it in `allow`",
        place.name.last()
    ))
}

pub(super) fn for_frames(place: &Place<'_>, bytes: u64, project: &Project, tried: &Tried) -> Remedy {
    // The variables are only most of a frame.
    let room = match (bytes + bytes / 4).next_power_of_two() >> 10 {
        kibibytes @ ..1024 => format!("{kibibytes} << 10"),
        kibibytes => format!("{} << 20", kibibytes >> 10),
    };
    let Form::Function(item) = place.form else {
        return Remedy::by_hand(format!(
            "call `wtype_core::set_stack_room({room})`, or box the large values"
        ));
    };
    let help = format!("put `#[stack_safe(room = {room})]` on `{}`", place.name.last());
    let text = |offset, text| Edit { offset, insertion: Insertion::Text(text), needs_serde: false };
    let edit = match item.attribute("stack_safe") {
        Some(old) if old.arguments.iter().any(|option| option.starts_with("room=")) => {
            return Remedy::by_hand(help);
        }
        Some(old) => match old.arguments_start {
            Some(start) => text(start, format!("room = {room}, ")),
            None => text(old.name_end, format!("(room = {room})")),
        },
        None => attribute(item.head, Some(format!("room = {room}"))),
    };
    editing(place, item, help, edit, project, tried, Kind::Frame)
}

/// On an impl the attribute knows the trait, and `Debug` and `Drop` get a guard of their own.
fn with_impl<'a>(place: &Place<'a>, function: &'a Item) -> (&'a Item, String) {
    match (place.source.outward(function).nth(1), place.name.trait_name(), place.name.implementor()) {
        (Some(block), Some(name), Some(ty))
            if block.kind == items::Kind::TraitImpl && block.children == 1 =>
        {
            (block, format!("`impl {name} for {}`", ty.last()))
        }
        _ => (function, format!("`{}`", place.name.last())),
    }
}

fn attribute(offset: usize, option: Option<String>) -> Edit {
    Edit { offset, insertion: Insertion::Attribute { option, condition: None }, needs_serde: false }
}

/// The attribute is an error where it has nothing to take over, so it shares the derives' conditions.
fn above_derives(item: &Item) -> Edit {
    let first = item.attributes.iter().find(|attribute| ["derive", "$"].contains(&&*attribute.name));
    let taken: Vec<_> = item.derives().filter_map(|(list, path)| Some((list, taken_over(path)?))).collect();
    let conditions: Option<BTreeSet<&str>> =
        taken.iter().map(|(list, _)| list.condition.as_deref()).collect();
    let condition = match &Vec::from_iter(conditions.unwrap_or_default())[..] {
        [] => None,
        [only] => Some(only.to_string()),
        several => Some(format!("any({})", several.join(", "))),
    };
    Edit {
        offset: first.map_or(item.head, |attribute| attribute.start),
        insertion: Insertion::Attribute { option: None, condition },
        needs_serde: taken.iter().any(|(_, name)| name.ends_with("erialize")),
    }
}

fn editing(
    place: &Place<'_>,
    item: &Item,
    help: String,
    edit: Edit,
    project: &Project,
    tried: &Tried,
    kind: Kind,
) -> Remedy {
    let is_exported =
        |outer: &Item| outer.kind == items::Kind::Macro && outer.attribute("macro_export").is_some();
    let obstacle = if place.source.path.starts_with(&project.target_dir) {
        "a build script writes this file"
    } else if place.source.outward(item).any(is_exported) {
        "the macro is exported, so reach the attribute through `$crate`"
    } else if let Some(reason) = tried.get(&(place.source.path.clone(), kind, place.name.to_string())) {
        reason
    } else {
        return Remedy { help, edit: Some(edit), cost: 1 };
    };
    Remedy::by_hand(format!("{help}; {obstacle}"))
}
