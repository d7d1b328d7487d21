package rewrite

// This file makes a whole program of the records of its translation units.

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
)

// CheckProgram checks the program that some records make up. The result does not depend on their order.
func CheckProgram(records [][]byte) (Program, error) {
	units, err := openAll(records)
	if err != nil || len(units) == 0 {
		return Program{}, err
	}
	return judge(link.Units(units)), nil
}

// openAll reads the records, and puts them in an order of their own. Equal ones count once.
func openAll(records [][]byte) ([]*ir.Unit, error) {
	units := make([]*ir.Unit, len(records))
	for i, record := range records {
		u, err := ir.Open(record)
		if err != nil {
			return nil, fmt.Errorf("record %d: %w", i, err)
		}
		units[i], u.Source.Number = u, i
	}
	order := func(a, b *ir.Unit) int {
		return cmp.Or(cmp.Compare(a.Source.Name, b.Source.Name), bytes.Compare(records[a.Source.Number], records[b.Source.Number]))
	}
	slices.SortStableFunc(units, order)
	return slices.CompactFunc(units, func(a, b *ir.Unit) bool { return order(a, b) == 0 }), nil
}
