//! References and smart pointers.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;

use crate::visit::write::VisitMut;

macro_rules! pointer {
    (impl[$($generics:tt)*] for $Type:ty, borrows: $borrows:literal) => {
        visit! {
            impl[$($generics)*] for $Type, holds: [T], borrows: $borrows, indirect: true,
            |pointer, visitor, outcome| T::__visit(&**pointer, visitor, outcome)
        }
    };
}

/// `$open` makes the target unique, and lends it.
macro_rules! copy_on_write {
    ($open:path, $One:ty $(, $Slice:ty)?) => {
        visit_mut! {
            impl[T: VisitMut<'src> + Clone] for $One,
            |pointer, visitor, outcome| T::__visit_mut($open(pointer), visitor, outcome)
        }
        $(visit_mut! {
            impl[T: VisitMut<'src> + Clone] for $Slice,
            |pointer, visitor, outcome| <[T]>::__visit_mut($open(pointer), visitor, outcome)
        })?
    };
}

pointer!(impl[T: ?Sized] for &'src T, borrows: true);

pointer!(impl[T: ?Sized] for &'src mut T, borrows: true);
visit_mut! {
    impl[T: VisitMut<'src> + ?Sized] for &'src mut T,
    |pointer, visitor, outcome| T::__visit_mut(&mut **pointer, visitor, outcome)
}

pointer!(impl[T: ?Sized] for Box<T>, borrows: false);
visit_mut! {
    impl[T: VisitMut<'src> + ?Sized] for Box<T>,
    |pointer, visitor, outcome| T::__visit_mut(&mut **pointer, visitor, outcome)
}

pointer!(impl[T: ToOwned + ?Sized] for Cow<'src, T>, borrows: true);
copy_on_write!(Cow::to_mut, Cow<'src, T>, Cow<'src, [T]>);

pointer!(impl[T: ?Sized] for Rc<T>, borrows: false);
copy_on_write!(Rc::make_mut, Rc<T>, Rc<[T]>);

#[cfg(target_has_atomic = "ptr")]
const _: () = {
    pointer!(impl[T: ?Sized] for Arc<T>, borrows: false);
    copy_on_write!(Arc::make_mut, Arc<T>, Arc<[T]>);
};

#[cfg(feature = "triomphe")]
const _: () = {
    pointer!(impl[T: ?Sized] for triomphe::Arc<T>, borrows: false);
    copy_on_write!(triomphe::Arc::make_mut, triomphe::Arc<T>);
};
