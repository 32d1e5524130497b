use super::{Context, Request, labels::Labels, table::Table};
use crate::Source;
pub(super) const BLOCK_BYTES: usize = 1 << 17;
pub(super) fn top(_: &Source, _: &Request) -> Option<Table> {
    None
}
pub(super) fn read(
    _: &Source,
    _: &Request,
    _: &mut Labels,
    _: usize,
) -> Option<(takeon::calendar::Book, Context)> {
    None
}
