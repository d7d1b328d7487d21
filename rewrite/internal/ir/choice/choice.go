// Package choice gives a call of a pack's function the contract that its constant arguments choose.
//
//	curl_easy_setopt(h, CURLOPT_PASSWORD, secret);       takes it, where CURLOPT_URL does not
//	EVP_EncryptUpdate(ctx, NULL, &n, secret, size);      refuses it: with no output it is additional data
package choice

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

// Rewrite points each such call at a copy of its function. A user's own annotation of the function comes first.
func Rewrite(bodies []*ir.Body) {
	copies := map[*ir.Function]*ir.Function{}
	for _, b := range bodies {
		for i := range b.Instrs {
			call := &b.Instrs[i]
			if call.Op != ir.Call {
				continue
			}
			f := b.Callee(call)
			if f == nil || f.Pack == "" || !f.Contract.Builtin || f.Contract.By != nil {
				continue
			}
			choice, accepted := f.Facts().PasswordIf, policy.Anything()
			if choice == nil {
				choice, accepted = f.Facts().PlainIf, policy.Only(policy.Policy{})
			}
			if choice == nil || !isChosen(choice, b, call) || f.Contract.Param(int(choice.Param)).Fills {
				continue
			}
			if copies[f] == nil {
				copies[f] = accepting(f, choice.Param, accepted)
			}
			b.At(call.X).Extra = &ir.Extra{Func: copies[f]}
		}
	}
}

func isChosen(choice *library.Choice, b *ir.Body, call *ir.Instr) bool {
	if int(choice.Selector) >= len(call.Extra.Args) {
		return false
	}
	selector := b.Uncast(call.Extra.Args[choice.Selector])
	if selector.Op == ir.Load { // the macro curl_easy_setopt copies the option to a local
		selector = b.Uncast(b.OnlyValue(b.At(selector.X).Var))
	}
	return selector.Op == ir.Const && selector.Is(ir.Known) && slices.Contains(choice.Values, selector.Int)
}

// accepting copies a function, but for what one parameter takes.
func accepting(f *ir.Function, param annot.Slot, accepted policy.Accepted) *ir.Function {
	function, contract, slot := *f, *f.Contract, *f.Contract.Param(int(param))
	function.Contract, contract.Func, slot.Accepted = &contract, &function, &accepted
	if slot.Number == annot.Rest {
		contract.Rest = &slot
	} else {
		contract.Params = slices.Clone(contract.Params)
		contract.Params[param] = &slot
	}
	return &function
}
