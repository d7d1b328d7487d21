package library

// This file reads the facts of a line. The table is built in, so a mistake in it is a bug, which the tests find.

import (
	"strconv"
	"strings"

	"flowcc/rewrite/internal/lang/annot"
)

// readers has the facts that have arguments, but for the sinks.
var readers = map[string]func(f *Facts, arguments string){
	"calls_back": func(f *Facts, arguments string) {
		function, with, _ := strings.Cut(arguments, " with ")
		f.Callback = &Callback{slotOf(function), slotsOf(with)}
	},
	"relays": func(f *Facts, arguments string) {
		from, to, _ := strings.Cut(arguments, " to ")
		f.Relay = &Relay{slotOf(from), slotOf(to)}
	},
	"deposits":  func(f *Facts, arguments string) { f.Deposit = depositOf(arguments, " in ", false) },
	"withdraws": func(f *Facts, arguments string) { f.Deposit = depositOf(arguments, " from ", true) },
	"size":      func(f *Facts, arguments string) { f.Size = sizeOf(arguments) },
	"allocates": func(f *Facts, arguments string) { f.Allocates = slotsOf(arguments) },
	"argv":      func(f *Facts, arguments string) { f.Argv = new(slotOf(arguments)) },
	"typed_in":  func(f *Facts, arguments string) { f.TypedIn = slotsOf(arguments) },

	"private_numbers": func(f *Facts, arguments string) { f.PrivateNumbers = slotsOf(arguments) },
	"password_if":     func(f *Facts, arguments string) { f.PasswordIf = choiceOf(arguments) },
	"plain_if":        func(f *Facts, arguments string) { f.PlainIf = choiceOf(arguments) },
}

// isFact tells a fact from a directive.
func isFact(item string) bool {
	word, _, hasArguments := strings.Cut(item, "(")
	if !hasArguments {
		return roleWords[word] != NoRole || traitWords[word] != 0
	}
	return sinkWords[word] != DeclaredSink || readers[word] != nil
}

func (f *Facts) add(item string) {
	word, arguments, _ := strings.Cut(strings.TrimSuffix(item, ")"), "(")
	switch {
	case roleWords[word] != NoRole:
		f.Role = roleWords[word]
	case traitWords[word] != 0:
		f.Traits |= traitWords[word]
	case sinkWords[word] != DeclaredSink:
		f.TextSink = &TextSink{slotOf(arguments), sinkWords[word]}
	default:
		readers[word](f, arguments)
	}
}

func depositOf(arguments, separator string, withdraws bool) *Deposit {
	pointer, word, _ := strings.Cut(arguments, separator)
	store, known := storeWords[word]
	if !known {
		panic("built-in policy libc: no store is called " + word)
	}
	return &Deposit{store, slotOf(pointer), withdraws}
}

func choiceOf(arguments string) *Choice {
	before, values, _ := strings.Cut(arguments, " is ")
	slots := slotsOf(before)
	choice := &Choice{Param: slots[0], Selector: slots[1]}
	for word := range strings.FieldsSeq(values) {
		value, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			panic("built-in policy libc: " + word + " is no number")
		}
		choice.Values = append(choice.Values, value)
	}
	return choice
}

func sizeOf(arguments string) *Size {
	before, buffers, _ := strings.Cut(arguments, " of ")
	factors := slotsOf(before)
	size := &Size{Count: factors[0], Buffers: slotsOf(buffers)}
	if len(factors) > 1 {
		size.Each = &factors[1]
	}
	return size
}

func slotsOf(list string) []annot.Slot {
	var slots []annot.Slot
	for word := range strings.SplitSeq(list, ", ") {
		slots = append(slots, slotOf(word))
	}
	return slots
}

func slotOf(word string) annot.Slot {
	switch word {
	case "return":
		return annot.Result
	case "...":
		return annot.Rest
	case "_":
		return annot.Blank
	}
	number, err := strconv.Atoi(word)
	if err != nil || number < 1 {
		panic("built-in policy libc: no parameter is called " + word)
	}
	return annot.Slot(number - 1)
}
