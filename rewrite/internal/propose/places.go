package propose

// This file names the places of a translation unit as for(...) lines do.

import (
	"cmp"
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/report"
)

// recordName is how a for(...) line gets at the members of a struct.
type recordName struct {
	target string
	// isHolder says that the struct has no name, and target is a variable or member of it.
	isHolder bool
}

// nameRecords names each struct by its tag, else by a typedef, else by what holds it.
func (s *surveyor) nameRecords() {
	for _, class := range []sema.Class{sema.Typedef, sema.Variable} {
		for _, o := range s.Globals() {
			if o.Class == class && o.Type != nil && (class == sema.Variable || o.Type.Kind == sema.Composite) {
				s.nameRecord(o.Type.End().Record, recordName{o.Name, class == sema.Variable})
			}
		}
	}
	for _, u := range s.Units {
		for _, ref := range u.Refs {
			if ref.Field != nil && ref.Field.Owner.Name != "" {
				s.nameRecord(ref.Field.Owner, recordName{})
			}
		}
	}
}

func (s *surveyor) nameRecord(r *sema.Record, name recordName) {
	if _, named := s.records[r]; named || r == nil {
		return
	}
	if r.Name != "" {
		name = recordName{target: r.Name}
	}
	s.records[r] = name
	for _, f := range r.Fields {
		inner := f.Type.End().Record
		if f.Name == "" {
			s.nameRecord(inner, name)
		} else if !name.isHolder {
			s.nameRecord(inner, recordName{name.target + "." + f.Name, true})
		}
	}
}

// shadowHash is the one member of the system's structs that holds a secret.
const shadowHash = "sp_pwdp"

func (s *surveyor) field(f *sema.Field) id {
	owner, named := s.records[f.Owner]
	i := id{role: member, owner: owner.target, name: f.Name}
	if _, system := s.File.Source(f.At); s.places[i] != nil || !named || system && f.Name != shadowHash {
		return i
	}
	p := s.add(i, f.Name, f.Type, f.At)
	p.target, p.context = owner.target+"."+f.Name, owner.target
	if owner.isHolder {
		p.target, p.part = owner.target, f.Name
	}
	p.labelled, p.inUnion = f.Notes.First() != nil || f.Owner.Notes.First() != nil, f.Owner.Union
	p.besideUser = p.shape == text && slices.ContainsFunc(f.Owner.Fields, func(other *sema.Field) bool { return namesUser(other.Name) })
	p.onlyBuffer = !slices.ContainsFunc(f.Owner.Fields, func(other *sema.Field) bool { return other != f && shapeOf(other.Type).isBuffer() })
	return i
}

func (s *surveyor) function(f *sema.Object) id {
	return id{role: result, file: s.fileOf(f), name: f.Name}
}

func (s *surveyor) parameter(f *sema.Object, number int) id {
	return id{role: parameter, file: s.fileOf(f), owner: f.Name, number: number}
}

func (s *surveyor) fileOf(o *sema.Object) string {
	if o.Static {
		return s.name
	}
	return ""
}

func (s *surveyor) variable(o *sema.Object) id {
	i := id{role: global, file: s.fileOf(o), name: o.Name}
	if o.Local() {
		i = id{role: local, file: s.name, owner: o.Owner.Object.Name, name: o.Name}
		if at := slices.Index(o.Owner.Params, o); at >= 0 {
			i = s.parameter(o.Owner.Object, at)
		}
	}
	if s.places[i] != nil || o.System || o.Temporary || o.At == lex.None || o.Name == "" {
		return i
	}
	p := s.add(i, o.Name, o.Type, o.At)
	p.target, p.labelled = o.Name, o.Notes.First() != nil
	if o.Local() {
		p.target, p.context = i.owner+"."+o.Name, i.owner
		p.labelled = p.labelled || o.Param && o.Owner.Object.Notes.First() != nil
		p.besideUser = p.shape == text && slices.ContainsFunc(o.Owner.Params, func(other *sema.Object) bool { return namesUser(other.Name) })
	}
	return i
}

func (s *surveyor) add(i id, name string, t *sema.Type, at lex.Index) *place {
	p := &place{id: i, spelling: name, shape: shapeOf(t), isArray: t != nil && t.Kind == sema.Array}
	if t != nil && t.Kind == sema.Pointer && i.role.outlivesCalls() {
		p.service = serviceOf(name, t.Elem)
	}
	if p.shape != other || p.service != noService {
		p.pos = s.posOf(at)
	}
	s.places[i] = p
	return p
}

func (s *surveyor) posOf(at lex.Index) report.Pos {
	pos := s.File.Pos(lex.At(at))
	return report.Pos{File: pos.File, Line: pos.Line}
}

func shapeOf(t *sema.Type) shape {
	if t == nil || !t.Indirect() && t.Kind != sema.Composite || t.End().Kind == sema.Function {
		return other
	}
	if r := t.End().Record; r != nil && among(bigNumberWords, wordsOf(r.Name)...) {
		return bigNumber
	}
	if t.End().Kind == sema.Composite || t.Elem.Element().Kind == sema.Pointer {
		return opaque
	}
	switch end := t.End(); {
	case end.Kind == sema.Void || end.Basic == sema.Char:
		return text
	case t.Kind == sema.Pointer && end.Basic == sema.UChar:
		return bytesPointer
	case t.Kind == sema.Array && slices.Contains([]sema.Basic{sema.UChar, sema.UInt, sema.ULong, sema.ULongLong}, end.Basic):
		return bytesArray
	}
	return other
}

// targets lists all that a for(...) line could name in the user's own code.
func (s *surveyor) targets() []string {
	var names []string
	for _, p := range s.places {
		names = append(names, p.target)
	}
	for _, name := range s.records {
		names = append(names, name.target)
	}
	for _, o := range s.Globals() {
		if o.Class != sema.Constant && !strings.HasPrefix(o.Name, "__") {
			names = append(names, o.Name)
		}
	}
	slices.SortFunc(names, cmp.Compare)
	return slices.Compact(names)
}
