/* An edit whose place is a secret. */
#include "tree.c"

#pragma flowcc for(ts_tree_edit) param(2) Edit:secrecy
#pragma flowcc for(ts_subtree_padding) return Measured:integrity

#pragma requires Edit:secrecy
TSInputEdit pending;

void type_character(TSTree *tree) {
    pending.new_end_byte = pending.start_byte + 1;
    ts_tree_edit(tree, &pending);
}
