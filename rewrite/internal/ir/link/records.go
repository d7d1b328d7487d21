package link

// This file finds the structs and unions that are one type across files: those
// with the same tag and the same members.

import (
	"strconv"
	"strings"

	"flowcc/rewrite/internal/ir"
)

func (l *linker) joinRecords() {
	byKey, byTag := map[string]*ir.Record{}, map[string]*ir.Record{}
	for _, u := range l.Units {
		// A record is never joined with another of its own unit, whose annotations may well differ.
		count := map[string]int{}
		for _, r := range u.Records {
			if !r.Complete {
				continue
			}
			key := keyOf(r)
			count[key]++
			if r.Name == "" && !l.sameAnnotations(byKey[key], r) || r.Name != "" && count[key] > 1 {
				key += "#" + u.Source.Name + strconv.Itoa(count[key])
			}
			if byKey[key] == nil {
				byKey[key] = r
			}
			l.merge(r, byKey[key])
			if known := byTag[r.Name]; known == nil || !hasAnnotation(known) && hasAnnotation(r) {
				byTag[r.Name] = byKey[key]
			}
		}
	}
	for _, u := range l.Units {
		for _, r := range u.Records {
			if r.Complete {
				continue
			}
			if byTag[r.Name] == nil {
				byTag[r.Name] = r
			}
			l.records[r] = byTag[r.Name]
		}
	}
}

// sameAnnotations says whether two records without a tag, and with the same
// members, are labelled alike. If not, they are taken for two types.
func (*linker) sameAnnotations(a, b *ir.Record) bool {
	for i := 0; a != nil && i < len(a.Fields); i++ {
		if a.Fields[i].Policy != b.Fields[i].Policy {
			return false
		}
	}
	return true
}

func hasAnnotation(r *ir.Record) bool {
	for _, f := range r.Fields {
		if f.By != nil {
			return true
		}
	}
	return false
}

// merge lets r stand for the record into. A member that either annotates is annotated in both.
func (l *linker) merge(r, into *ir.Record) {
	l.records[r] = into
	if into.By == nil && r.By != nil {
		into.Decl = r.Decl
	}
	for i, f := range r.Fields {
		kept := into.Fields[i]
		l.fields[f], kept.LeadsOut = kept, kept.LeadsOut || f.LeadsOut
		kept.OffsetTaken = kept.OffsetTaken || f.OffsetTaken
		kept.Input = kept.Input.With(f.Input)
		f.Input = kept.Input
		if kept.By == nil && f.By != nil {
			kept.Decl = f.Decl
		} else if !f.Policy.Plain() && f.Policy != kept.Policy {
			l.compare(strings.TrimPrefix(r.Name+"."+f.Name, "."), kept.By, f.By, "requires "+kept.Policy.String(), "requires "+f.Policy.String())
		}
	}
}

// keyOf spells a record's tag and members. It does not look behind pointers,
// where one file may know less of a type than another.
func keyOf(r *ir.Record) string {
	var key strings.Builder
	key.WriteString(r.Name + strconv.FormatBool(r.Union) + "{")
	for _, f := range r.Fields {
		key.WriteString(f.Name + " " + f.Type.String() + strconv.FormatInt(f.Type.Size, 10) + ";")
		if held := f.Type.Element().Record; held != nil && held.Name == "" {
			key.WriteString(keyOf(held))
		}
	}
	return key.String() + "}"
}

func (l *linker) numberFields() {
	var id int32
	for _, u := range l.Units {
		for _, r := range u.Records {
			for _, f := range r.Fields {
				id++
				f.ID = id
			}
		}
	}
}
