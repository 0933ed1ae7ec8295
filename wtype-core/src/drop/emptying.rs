//! Decides whether a `Drop` that has no placeholder for its node is safe with one for each field.

/// What the compiler knows of a field that may hold children.
pub struct FieldFacts {
    /// It has a placeholder.
    pub is_emptied: bool,
    /// It owns something.
    pub needs_drop: bool,
    /// It is seen to own a node.
    pub recurses: bool,
    /// Its type is a parameter of the node's.
    pub is_parameter: bool,
}

/// Some field must be emptied. One that stays must own nothing, or be beside the point: a type parameter, or any other
/// payload once the recursion has been seen elsewhere.
#[must_use]
pub const fn emptying_is_enough(mut fields: &[FieldFacts]) -> bool {
    let (mut any_is_emptied, mut any_recurses, mut unknown_stays) = (false, false, false);
    while let [field, rest @ ..] = fields {
        let stays = !field.is_emptied && field.needs_drop;
        if stays && field.recurses {
            return false;
        }
        any_is_emptied |= field.is_emptied;
        any_recurses |= field.recurses;
        unknown_stays |= stays && !field.is_parameter;
        fields = rest;
    }
    any_is_emptied && (any_recurses || !unknown_stays)
}

#[cfg(test)]
mod tests {
    use super::*;

    const HELPER: FieldFacts =
        FieldFacts { is_emptied: false, needs_drop: true, recurses: false, is_parameter: false };
    const HELPERS: FieldFacts = FieldFacts { is_emptied: true, ..HELPER };
    const CHILD: FieldFacts = FieldFacts { recurses: true, ..HELPER };
    const CHILDREN: FieldFacts = FieldFacts { recurses: true, ..HELPERS };

    #[test]
    fn a_child_that_stays_is_never_safe() {
        assert!(emptying_is_enough(&[CHILDREN]));
        assert!(!emptying_is_enough(&[CHILDREN, CHILD]));
    }

    #[test]
    fn a_helper_may_stay_only_if_the_recursion_is_seen_elsewhere() {
        assert!(emptying_is_enough(&[HELPER, CHILDREN]));
        assert!(!emptying_is_enough(&[HELPER, HELPERS]));
    }

    #[test]
    fn a_parameter_or_plain_data_may_stay_if_something_is_emptied() {
        let (parameter, plain) =
            (FieldFacts { is_parameter: true, ..HELPER }, FieldFacts { needs_drop: false, ..HELPER });
        assert!(!emptying_is_enough(&[FieldFacts { ..parameter }, FieldFacts { ..plain }]));
        assert!(emptying_is_enough(&[parameter, plain, HELPERS]));
    }
}
