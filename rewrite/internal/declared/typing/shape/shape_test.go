package shape_test

import (
	"testing"

	"flowcc/rewrite/internal/declared/typing/shape"
	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

var (
	none, key, pin, ok = policy.Set{}, policy.SetOf("Key"), policy.SetOf("Pin"), policy.SetOf("Ok")
	secretKey          = policy.Label{Secrecy: key}
	secretPin          = policy.Label{Secrecy: pin}
	endorsed           = policy.Label{Endorsed: ok}
)

// pair gives the members of a new struct or union that has two.
func pair(union bool) (first, second *ir.Field) {
	r := &ir.Record{Union: union}
	r.Fields = []*ir.Field{{Owner: r, ID: 1}, {Owner: r, ID: 2}}
	return r.Fields[0], r.Fields[1]
}

// labelled is data with a label at the end of a path.
func labelled(l policy.Label, path ...*ir.Field) *shape.Shape {
	p := policy.Of(l)
	return shape.Under(path, shape.New(p, trail.FromAnnotation("", p, &ir.Annotation{}), nil))
}

func TestSecrecyOfSomeByteAndOfEveryByte(t *testing.T) {
	a, b := pair(false)
	x, y := pair(false)
	arm, _ := pair(true)
	for _, c := range []struct {
		name           string
		shape          *shape.Shape
		inside, common policy.Set
	}{
		{"plain", nil, none, none},
		{"one member", labelled(secretKey, a), key, none},
		{"both members", shape.Join(labelled(secretKey, b), labelled(secretKey, a)), key, key},
		{"two names", shape.Join(labelled(secretKey, a), labelled(secretPin, b)), key.Union(pin), none},
		{"a part of the second", shape.Join(labelled(secretKey, a), labelled(secretKey, b, x)), key, none},
		{"all parts of the second", shape.Join(labelled(secretKey, a), shape.Join(labelled(secretKey, b, x), labelled(secretKey, b, y))), key, key},
		{"members of two structs", shape.Join(labelled(secretKey, a), labelled(secretKey, y)), key, none},
		{"one arm of a union", labelled(secretKey, arm), key, key},
	} {
		if inside, common := c.shape.Inside().Secrecy, c.shape.Common(); inside != c.inside || common != c.common {
			t.Errorf("%s: some byte has %q and every byte %q, want %q and %q", c.name, inside, common, c.inside, c.common)
		}
	}
}

func TestJoinChangesNeitherShape(t *testing.T) {
	a, b := pair(false)
	first := labelled(secretKey, b)
	both := shape.Join(first, shape.Join(labelled(secretPin, b), labelled(endorsed, a)))
	if both.Member(b).Flat() != secretKey.Add(secretPin) || both.Member(a).Flat() != endorsed {
		t.Errorf("the members have %v and %v", both.Member(a).Flat(), both.Member(b).Flat())
	}
	if !shape.SameMembers(first, labelled(secretKey, b)) || shape.SameMembers(first, labelled(secretPin, b)) {
		t.Errorf("the first shape is now %v", first.Member(b).Flat())
	}
}

func TestACopyKeepsOnlyTheSecrecyOfMembers(t *testing.T) {
	a, b := pair(false)
	whole := shape.Join(labelled(secretPin), shape.Join(labelled(secretKey, a), labelled(endorsed, b)))
	if copied := whole.Copied(); copied.Flat() != secretKey || copied.Member(b) != nil {
		t.Errorf("the copy has %v in %d members", copied.Flat(), len(copied.Members()))
	}
}

func TestUnendorsed(t *testing.T) {
	a, b := pair(false)
	x, _ := pair(false)
	place := labelled(endorsed, a, x)
	for _, c := range []struct {
		name           string
		data           *shape.Shape
		whole, missing policy.Set
	}{
		{"plain data", nil, none, ok},
		{"endorsed as a whole", nil, ok, none},
		{"in the same member", labelled(endorsed, a, x), none, none},
		{"in the member around it", labelled(endorsed, a), none, none},
		{"in another member", labelled(endorsed, b, x), none, ok},
	} {
		if got := shape.Unendorsed(place, c.data, c.whole); got != c.missing {
			t.Errorf("%s: %q is missing, want %q", c.name, got, c.missing)
		}
	}
}

func TestAShapeThatIsHeldTwiceIsWalkedOnce(t *testing.T) {
	s := labelled(secretKey)
	for range 100 {
		a, b := pair(false)
		s = shape.Of([]shape.Member{{Field: a, Shape: s}, {Field: b, Shape: s}})
	}
	if s.Common() != key || len(s.Trails()) > 2 {
		t.Errorf("every byte has %q, by %d trails", s.Common(), len(s.Trails()))
	}
	if s.Map(func(policy.Policy) policy.Policy { return policy.Policy{} }) != nil {
		t.Error("a shape with no label left is not the plain one")
	}
}
