package rewrite

// This file takes a program's result from one record to another in which the same code stands on other lines.

import (
	"reflect"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
)

// ShapeOf gives a digest that is the same for records which differ only in the lines on which their code stands.
func ShapeOf(record []byte) [32]byte { return ir.ShapeOf(record) }

// MoveLines makes a result that of other records of the same shapes. It asks for the old and the new record of
// each unit in which it has a position; they are nil if they are the same. If it is false, the result is spoilt.
func (p *Program) MoveLines(records func(unit int) (before, after []byte)) bool {
	moves, complete := map[int]lineMoves{}, true
	eachPos(reflect.ValueOf(p).Elem(), func(pos *Pos) {
		if pos.File == "" || pos.Builtin {
			return
		}
		if _, known := moves[pos.Unit]; !known {
			var alike bool
			moves[pos.Unit], alike = movesBetween(records(pos.Unit))
			complete = complete && alike
		}
		if moves[pos.Unit] != nil {
			line, found := moves[pos.Unit][fileLine{pos.File, pos.Line}]
			pos.Line, complete = line, complete && found
		}
	})
	return complete
}

// eachPos goes by reflection, so that no position is forgotten when a field is added.
func eachPos(v reflect.Value, visit func(*Pos)) {
	switch {
	case v.Type() == reflect.TypeFor[Pos]():
		pos, _ := reflect.TypeAssert[*Pos](v.Addr())
		visit(pos)
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			eachPos(v.Field(i), visit)
		}
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			eachPos(v.Index(i), visit)
		}
	case v.Kind() == reflect.Pointer && !v.IsNil():
		eachPos(v.Elem(), visit)
	}
}

type fileLine struct {
	file string
	line int
}

// lineMoves has the new number of each old line that has code.
type lineMoves map[fileLine]int

// movesBetween is false unless each line has become exactly one. It gives nil for no records.
func movesBetween(before, after []byte) (lineMoves, bool) {
	if before == nil && after == nil {
		return nil, true
	}
	from, to := linesOf(before), linesOf(after)
	if len(from) != len(to) || from == nil {
		return nil, false
	}
	forth, back := lineMoves{}, lineMoves{}
	for i := range from {
		if !forth.add(from[i], to[i]) || !back.add(to[i], from[i]) {
			return nil, false
		}
	}
	return forth, true
}

// add is false if the line has gone elsewhere as well.
func (m lineMoves) add(from, to fileLine) bool {
	line, known := m[from]
	m[from] = to.line
	return from.file == to.file && (!known || line == to.line)
}

// linesOf gives the line of each token and pragma of a record, or nil if it cannot be read.
func linesOf(record []byte) []fileLine {
	u, err := new(ir.Reader).Open(record)
	if err != nil {
		return nil
	}
	text, err := u.Source.Text()
	if err != nil {
		return nil
	}
	file := lex.Scan(u.Source.Name, text)
	lines := make([]fileLine, 0, len(file.Tokens)+len(file.Pragmas))
	for i := range file.End() {
		name, line := file.Line(i)
		lines = append(lines, fileLine{name, line})
	}
	for _, pragma := range file.Pragmas {
		lines = append(lines, fileLine{pragma.Pos.File, pragma.Pos.Line})
	}
	return lines
}
