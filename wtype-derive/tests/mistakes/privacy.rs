mod library {
    #[derive(wtype_core::WType, Default)]
    pub struct Account {
        pub linked: Vec<Account>,
        password: String,
    }
}

use wtype_core::WType;

fn main() {
    let account = library::Account::default();
    let _ = account.pr1().password;
    let _ = account.into_layer().password;
}
