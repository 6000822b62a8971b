//! The LR and LL drivers behind one trait.

use crate::feature::Feature;
use crate::recover::{self, Report, Strategy};
use crate::{Lexeme, SyntaxError, TerminalId, ll, lr};

/// A table with its driver.
pub trait Driver {
    fn parse<Token: Lexeme>(
        &self,
        tokens: impl Iterator<Item = Token>,
        feature: &mut impl Feature<Token>,
    ) -> Result<(), SyntaxError<Token>>;

    fn check(&self, terminals: &[TerminalId], strategy: &mut dyn Strategy) -> Report;

    fn error_terminal(&self) -> Option<TerminalId>;
}

macro_rules! driver {
    ($name:ident, $module:ident, $check:ident) => {
        #[derive(Debug)]
        pub struct $name<Tables>(pub Tables);

        impl<Tables: $module::Tables> Driver for $name<Tables> {
            #[inline(always)]
            fn parse<Token: Lexeme>(
                &self,
                tokens: impl Iterator<Item = Token>,
                feature: &mut impl Feature<Token>,
            ) -> Result<(), SyntaxError<Token>> {
                $module::parse(&self.0, tokens, feature)
            }

            fn check(&self, terminals: &[TerminalId], strategy: &mut dyn Strategy) -> Report {
                recover::$check(&self.0, terminals, strategy)
            }

            fn error_terminal(&self) -> Option<TerminalId> {
                self.0.error_terminal()
            }
        }
    };
}

driver!(Lr, lr, check_lr);
driver!(Ll, ll, check_ll);
