package bounds

// This file limits the work of a search.

const (
	// useBudget is how many cases are judged to clear one use of a fault, and storeBudget one store.
	useBudget, storeBudget = 400, 40
	// callerBudgetFactor is how many times that the shares of all the callers may come to, and leastCallerShare what each gets.
	callerBudgetFactor, leastCallerShare = 3, 24
	// sizeBudget is how many more cases may go to finding the sizes and limits for a number that has a test.
	sizeBudget, maxSizeCasesInARow = 128, 32
	// symbolBudget is how many go to showing that one symbol is always bounded.
	symbolBudget = 128
	// rangeBudget is how many go to narrowing the range of one store or result, and stepBudget that of a step of a loop.
	rangeBudget, stepBudget = 16, 64
	// maxExhaustedSearches is how many searches of one function may use up a budget to no avail. The later ones get a quarter.
	maxExhaustedSearches = 2
	// maxAddressSplits is how often one case is split only to learn where a number was read.
	maxAddressSplits = 3
	// maxFlagSplits is how often it is split only to learn whether control can get there.
	maxFlagSplits = 3
	// maxUnrolled is how many rounds of a loop are gone back through, where that is more than one.
	maxUnrolled = 4
	// maxDepth is how many calls are followed inward, and maxLevel how many outward.
	maxDepth, maxLevel = 5, 8
)

// budget counts the cases that a search has left.
type budget struct {
	// cases is the share of the current caller, and totalCases is for all the callers.
	cases, totalCases int
	// sizeCases is for splitting cases that pass, and sizeCasesEnd what it may fall to in the current row of them.
	sizeCases, sizeCasesEnd int
}

func newBudget(cases int) budget {
	return budget{cases: cases, totalCases: cases * callerBudgetFactor, sizeCases: sizeBudget}
}

func (b *budget) hasSizeCases() bool { return b.sizeCases > b.sizeCasesEnd }

// pay charges a case to the budget that it was split for, and says whether that could bear it.
func (b *budget) pay(seeksSize bool) bool {
	if !seeksSize {
		b.cases--
		b.totalCases--
		return b.cases >= 0 && b.totalCases >= 0
	}
	if !b.hasSizeCases() {
		return false
	}
	b.sizeCases--
	return true
}

// exhaustion counts the searches of one function that have used up a budget and found nothing.
type exhaustion struct{ ofCases, ofSizeCases int }

func (e *exhaustion) count(b *budget) {
	if b.cases <= 0 {
		e.ofCases++
	}
	if b.sizeCases <= 0 {
		e.ofSizeCases++
	}
}

func (e *exhaustion) cut(b *budget) {
	if e.ofCases >= maxExhaustedSearches {
		b.cases /= 4
		b.totalCases /= 4
	}
	if e.ofSizeCases >= maxExhaustedSearches {
		b.sizeCases /= 4
	}
}
