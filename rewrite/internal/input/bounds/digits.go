package bounds

// This file is about the digits of a sender's number in a printed text. The length of that text counts the fewest,
// so an error is sure. A use is only proved if the most fit too: sprintf(three, "%02x", c) writes "ffffff80" for a negative char.

import (
	"math"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

// longestNumber is the most characters that a number is taken to need. A double has over 300 digits under %f.
const longestNumber = 320

// furtherDigits gives how much longer than lengthPrinted the sender's numbers can make the text of a call, or nil.
func (f *function) furtherDigits(at ir.Value, call *ir.Instr) *linear.Symbol {
	if !f.body.Callee(call).Facts().Is(library.PrintsText) {
		return nil
	}
	var taint untrusted.Taint
	var further int64
	format, _ := untrusted.FormatOf(f.body, call)
	for _, c := range format.Conversions {
		if c.Letter == 'c' || f.body.At(c.Arg).Type.Kind != ir.Arithmetic {
			continue
		}
		if own := f.inputIn(c.Arg); own != nil {
			taint, further = own, further+max(0, f.mostDigits(c)-max(1, c.Width))
		}
	}
	if further == 0 {
		return nil
	}
	return f.newMeasure(at, taint, linear.Constant(further), noLimit)
}

// inputIn gives the taint of a number that is parsed or measured, or nil.
func (f *function) inputIn(number ir.Value) untrusted.Taint {
	if taint := f.numberTaint(number); isDirect(taint) {
		return taint
	}
	return f.measureOf(f.value(number))
}

// mostDigits gives the most characters that a conversion of a number prints, but for its width. It goes by types, and not by tests.
func (f *function) mostDigits(c untrusted.Conversion) int64 {
	base, isInteger := map[byte]int{'d': 10, 'i': 10, 'u': 10, 'x': 16, 'X': 16, 'o': 8}[c.Letter]
	if !isInteger || c.MayGrow || c.MostBy != 0 {
		return longestNumber
	}
	t := f.body.At(c.Arg).Type
	values := f.value(c.Arg).Range()
	isSigned := strings.IndexByte("di", c.Letter) >= 0
	largest, sign := uint64(max(values.High, -values.Low)), int64(0)
	if !values.Within(guess.RangeOf(ir.IntType)) || values.Low < 0 && !isSigned {
		largest = math.MaxUint64
		if t.Size > 0 && t.Size <= intSize {
			largest = math.MaxUint32
		}
	}
	if isSigned && (values.Low < 0 || largest > math.MaxInt32) {
		sign = 1
	}
	return sign + max(c.Most, int64(len(strconv.FormatUint(largest, base))))
}

// holdsAllDigits says whether the buffer of a use is shown to have room for its further digits.
// That is never so at a position that a loop moves, since the search does not know how far the earlier rounds have printed.
func (f *function) holdsAllDigits(u *use) bool {
	if u.pointer.HasLeaf(func(s *linear.Symbol) bool { return s.Kind == linear.Phi && f.isHeader(s.Block) }) {
		return false
	}
	longest := u.goal
	longest.count = u.count.Plus(u.digits.Expr())
	s := f.newSearch(f, u.at, longest, storeBudget)
	return s.run().faults == nil && s.settled.doubt == violation.NoDoubt
}
