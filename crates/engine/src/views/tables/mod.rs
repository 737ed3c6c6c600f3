//! A machine in its layouts.
