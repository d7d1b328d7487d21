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
func CheckProgram(records [][]byte) (Program, error) { return AuditBuilds(records, noCompiler) }

// CheckBuilds is CheckProgram with a compiler, which the option machine needs, and without the facts that only an audit lists.
// For a real link, the first module is the link's own output, and also has each record that is a member of no module.
// The memory, which may be nil, saves time after an edit, and does not change the result.
func CheckBuilds(records [][]byte, modules []Module, compile Compile, memory Memory) (Program, error) {
	return analyse(records, modules, request{compile: compile, memory: memory})
}

// AuditBuilds is CheckProgram with a compiler.
func AuditBuilds(records [][]byte, compile Compile) (Program, error) {
	return analyse(records, nil, request{isAudit: true, compile: compile})
}

func noCompiler(listings []Listing) [][]Build {
	return slices.Repeat([][]Build{{{Problem: "this check was given no compiler"}}}, len(listings))
}

func analyse(records [][]byte, modules []Module, asked request) (Program, error) {
	modules = slices.Clone(modules)
	if len(modules) == 0 {
		modules = []Module{{}}
	}
	moduleOf := make([]int, len(records))
	for i, m := range modules {
		for _, record := range m.Members {
			if record < 0 || record >= len(records) {
				return Program{}, fmt.Errorf("module %d has the member %d, but there are %d records", i, record, len(records))
			}
			moduleOf[record] = i
		}
		modules[i].Members = nil
	}
	units, err := openAll(records, moduleOf)
	if err != nil || len(units) == 0 {
		return Program{}, err
	}
	for i, u := range units {
		m := &modules[moduleOf[u.Source.Number]]
		m.Members = append(m.Members, i)
	}
	return judge(link.Modules(units, modules), asked), nil
}

// openAll reads the records, and puts them in an order of their own. Equal ones of a module count once.
func openAll(records [][]byte, moduleOf []int) ([]*ir.Unit, error) {
	units := make([]*ir.Unit, len(records))
	var reader ir.Reader
	for i, record := range records {
		u, err := reader.Open(record)
		if err != nil {
			return nil, fmt.Errorf("record %d: %w", i, err)
		}
		units[i], u.Source.Number = u, i
	}
	order := func(a, b *ir.Unit) int {
		i, j := a.Source.Number, b.Source.Number
		return cmp.Or(cmp.Compare(a.Source.Name, b.Source.Name), bytes.Compare(records[i], records[j]), cmp.Compare(moduleOf[i], moduleOf[j]))
	}
	slices.SortStableFunc(units, order)
	return slices.CompactFunc(units, func(a, b *ir.Unit) bool { return order(a, b) == 0 }), nil
}

// TextOf gives the preprocessed text that a record was made from.
func TextOf(record []byte) ([]byte, error) { return ir.TextOf(record) }
