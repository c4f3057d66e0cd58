//! The native half of the Python module. Text goes in and JSON comes out, as on the command line;
//! the classes that users see are in the Python half.

mod calls;
mod helper;
mod library;
mod rows;
mod settings;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::exceptions::PyImportError;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::calls::{Kept, call};
    #[pymodule_export]
    use crate::rows::Rows;
    #[pymodule_export]
    use crate::settings::check_options;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        algebra::check_processor().map_err(PyImportError::new_err)
    }
}
