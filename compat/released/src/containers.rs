//! Each container and each form of type that the derive takes, and what it becomes in the layer and the view.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

use wtype_core::WType;

use crate::support::{Opaque, all};

#[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Node {
    Leaf(u8),
    Pointers(Box<Self>, Rc<Node>, Arc<Node>),
    Lists(Vec<Node>, VecDeque<Node>),
    Slices(Box<[Node]>, Rc<[Node]>, Arc<[Node]>),
    Fixed { maybe: Option<Box<Node>>, pair: Box<[Node; 2]>, tuple: (char, Box<Node>) },
    Maps { values: BTreeMap<char, Node>, keys: BTreeMap<Node, char> },
    Nested(Rc<Vec<Option<(u8, Node)>>>),
}

#[derive(WType, Debug)]
struct Folder(HashMap<String, Folder>);

#[derive(WType)]
struct Rose<'s, T: ?Sized, const N: usize = 2>
where
    T: 's,
{
    label: &'s T,
    r#type: [u8; N],
    below: Vec<Self>,
}

#[derive(WType)]
#[non_exhaustive]
enum Binary<T> {
    Tip,
    Fork(T, Box<Binary<T>>, Box<Binary<T>>),
}

#[derive(WType, Clone, Copy)]
enum Flat {
    Off,
    On,
}

#[derive(WType)]
struct Unit;

#[derive(WType)]
enum Never {}

fn spell_out_the_layer(layer: NodeLayer<u32>) {
    match layer {
        NodeLayer::Leaf(n) => _ = n as u8,
        NodeLayer::Pointers(a, b, c) => drop::<Vec<u32>>(vec![a, b, c]),
        NodeLayer::Lists(a, b) => drop::<[Vec<u32>; 2]>([a, b]),
        NodeLayer::Slices(a, b, c) => drop::<[Vec<u32>; 3]>([a, b, c]),
        NodeLayer::Fixed { maybe, pair, tuple } => {
            let _: (Option<u32>, [u32; 2], (char, u32)) = (maybe, pair, tuple);
        }
        NodeLayer::Maps { values, keys } => drop::<(Vec<(char, u32)>, Vec<(u32, char)>)>((values, keys)),
        NodeLayer::Nested(items) => drop::<Vec<Option<(u8, u32)>>>(items),
    }
}

fn spell_out_the_view<'a>(view: NodeView<'a, u32>) {
    match view {
        NodeView::Leaf(n) => _ = n as &'a u8,
        NodeView::Pointers(a, b, c) => drop::<Vec<u32>>(vec![a, b, c]),
        NodeView::Lists(a, b) => drop::<[Vec<u32>; 2]>([a, b]),
        NodeView::Slices(a, b, c) => drop::<[Vec<u32>; 3]>([a, b, c]),
        NodeView::Fixed { maybe, pair, tuple } => {
            let _: (Option<u32>, [u32; 2], (&'a char, u32)) = (maybe, pair, tuple);
        }
        NodeView::Maps { values, keys } => drop::<(Vec<(&char, u32)>, Vec<(u32, &char)>)>((values, keys)),
        NodeView::Nested(items) => drop::<Vec<Option<(&'a u8, u32)>>>(items),
    }
}

pub fn run() {
    use Node::Leaf;
    let nodes = [
        Node::Pointers(Leaf(1).into(), Leaf(2).into(), Leaf(3).into()),
        Node::Lists(vec![Leaf(1), Leaf(2)], [Leaf(3)].into()),
        Node::Slices([Leaf(1)].into(), [Leaf(2), Leaf(3)].into(), [Leaf(4)].into()),
        Node::Fixed {
            maybe: Some(Leaf(1).into()),
            pair: [Leaf(2), Leaf(3)].into(),
            tuple: ('t', Leaf(4).into()),
        },
        Node::Maps {
            values: [('b', Leaf(1)), ('a', Leaf(2))].into(),
            keys: [(Leaf(3), 'c'), (Leaf(4), 'd')].into(),
        },
        Node::Nested(vec![Some((9, Leaf(1))), None].into()),
    ];
    for node in &nodes {
        show!("read", node.pr1(), all(node.children()));
        let changed = node.clone().transform(|node| {
            if let Leaf(n) = node {
                *n = 20 - *n;
            }
        });
        show!("changed", changed, "other owner", node);
        show!("round trip", Node::from_layer(node.clone().into_layer()) == *node);
    }

    let folder = Folder([("only".to_owned(), Folder(HashMap::new()))].into());
    show!("HashMap", folder.pr1(), folder.size());
    let FolderLayer::<Folder>(entries) = folder.into_layer();
    show!("HashMap's layer", entries);

    let rose: Rose<'_, str> = Rose { label: "rose", r#type: [1, 2], below: Vec::new() };
    let view: RoseView<'_, '_, str, 2, ()> = rose.pr1();
    show!("parameters", view.label, view.r#type, view.below);
    let (shape, _): (RoseShape<'_, str, 2>, _) = rose.unsup();
    let layer: RoseLayer<'_, str, 2, ()> = shape;
    show!("parameters' layer", layer.label, layer.arity());

    let opaque = Binary::sup(BinaryShape::Fork(Opaque, (), ()), |_| Binary::Tip);
    show!("payload with no traits", opaque.transform(|_| ()).size());
    let flat = match Flat::On.into_layer() {
        FlatLayer::Off => "off",
        FlatLayer::On => "on",
    };
    show!("no children", flat, Unit.size(), Unit.pr1().arity());
}
