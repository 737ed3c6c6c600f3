//! Permalinks and saved files.
