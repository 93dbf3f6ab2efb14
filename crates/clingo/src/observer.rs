//! The callbacks through which clingo reports messages and ground rules.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_int, c_void};

use crate::{Error, Message, Stop, ffi};

/// What the callbacks of one control share with it.
pub(crate) struct Shared {
    pub stop: Stop,
    pub messages: RefCell<Vec<Message>>,
    pub rules_left: Cell<usize>,
    /// Why a callback made grounding fail.
    pub refusal: RefCell<Option<Error>>,
}

pub(crate) fn observer() -> ffi::Observer {
    ffi::Observer { rule: Some(on_rule), external: Some(on_external), ..Default::default() }
}

pub(crate) unsafe extern "C" fn on_message(code: c_int, text: *const c_char, data: *mut c_void) {
    // SAFETY: `data` is the `Shared` that outlives the control, and `text` is a C string.
    let (shared, text) = unsafe { (&*data.cast::<Shared>(), CStr::from_ptr(text)) };
    let message = Message { is_error: code == ffi::WARNING_RUNTIME_ERROR, text: text.to_string_lossy().into_owned() };
    shared.messages.borrow_mut().push(message);
}

unsafe extern "C" fn on_rule(_: bool, _: *const u32, _: usize, _: *const i32, _: usize, data: *mut c_void) -> bool {
    // SAFETY: `data` is the control's `Shared`.
    unsafe { (*data.cast::<Shared>()).admit() }
}

unsafe extern "C" fn on_external(_: u32, _: c_int, data: *mut c_void) -> bool {
    // SAFETY: `data` is the control's `Shared`.
    unsafe { (*data.cast::<Shared>()).admit() }
}

impl Shared {
    /// A failing callback is the only way that the C API has to end grounding early.
    fn admit(&self) -> bool {
        let refusal = match self.rules_left.get().checked_sub(1) {
            _ if self.stop.is_raised() => Error::Stopped,
            None => Error::TooManyRules,
            Some(left) => {
                self.rules_left.set(left);
                return true;
            }
        };
        self.refusal.replace(Some(refusal));
        // SAFETY: the message is a C string, which clingo copies.
        unsafe { ffi::clingo_set_error(ffi::ERROR_UNKNOWN, c"grounding was stopped".as_ptr()) };
        false
    }
}
