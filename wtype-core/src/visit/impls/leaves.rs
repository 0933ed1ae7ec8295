//! Scalars, strings and paths.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::ffi::CString;
use alloc::rc::Rc;
use alloc::string::String;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::cmp::Ordering;
use core::convert::Infallible;
use core::ffi::CStr;
use core::marker::{PhantomData, PhantomPinned};
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use core::num::NonZero;
use core::ops::RangeFull;
use core::time::Duration;
#[cfg(feature = "std")]
use std::ffi::{OsStr, OsString};
#[cfg(feature = "std")]
use std::path::{Path, PathBuf};
#[cfg(feature = "std")]
use std::time::{Instant, SystemTime};

macro_rules! scalars {
    ($($Type:ty),*) => {$(
        visit!(impl[] for $Type, holds: [], borrows: false, indirect: false, |_, _, _| {});
        visit_mut!(impl[] for $Type, |_, _, _| {});
    )*};
}

macro_rules! integers {
    ($($Type:ty),*) => { scalars!($($Type, NonZero<$Type>),*); };
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
scalars!((), bool, char, f32, f64, Duration, Infallible, Ordering, PhantomPinned, RangeFull);
scalars!(IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6);
#[cfg(feature = "std")]
scalars!(Instant, SystemTime);

visit! {
    impl[T: ?Sized + 'static] for PhantomData<T>, holds: [], exact: T, borrows: false, indirect: false,
    |_, _, _| {}
}
visit_mut!(impl[T: ?Sized + 'static] for PhantomData<T>, |_, _, _| {});

/// The unsized type has no `VisitMut`. So no hook can miss a string that is borrowed, and one that is shared stays so.
macro_rules! strings {
    ($($Owned:ty => $Text:ty),*) => {$(
        visit!(impl[] for $Text, holds: [], borrows: false, indirect: false, |_, _, _| {});
        visit! {
            impl[] for $Owned, holds: [], borrows: false, indirect: false,
            |text, visitor, outcome| <$Text>::__visit(text, visitor, outcome)
        }
        visit_mut!(impl[] for $Owned, |_, _, _| {});
        visit_mut!(impl[] for &'src $Text, |_, _, _| {});
        visit_mut!(impl[] for Cow<'src, $Text>, |_, _, _| {});
        visit_mut!(impl[] for Box<$Text>, |_, _, _| {});
        visit_mut!(impl[] for Rc<$Text>, |_, _, _| {});
        #[cfg(target_has_atomic = "ptr")]
        visit_mut!(impl[] for Arc<$Text>, |_, _, _| {});
    )*};
}

strings!(String => str, CString => CStr);
#[cfg(feature = "std")]
strings!(OsString => OsStr, PathBuf => Path);

#[cfg(feature = "triomphe")]
visit_mut!(impl[] for triomphe::Arc<str>, |_, _, _| {});

visit_mut! {
    impl[] for &'src [u8],
    |bytes, _, _| crate::visit::reach::forbid_reach::<V, [u8]>(bytes)
}
