package audit

// This file lists where each label starts, is accepted and is released.

import (
	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// Label is what the annotations do with one label name.
type Label struct {
	Name                       string
	Starts, Accepted, Released []Stop
	// Untrusted says that it marks input, and no secret.
	Untrusted bool
}

// Stop is something that an annotation is about.
type Stop struct {
	Subject string
	Place   diag.Place
}

// Labels lists the labels by name.
func (v *Inventory) Labels() []Label {
	var labels []Label
	for _, m := range v.sortedMentions() {
		if len(labels) == 0 || labels[len(labels)-1].Name != m.name {
			labels = append(labels, Label{Name: m.name})
		}
		label, stop := &labels[len(labels)-1], Stop{m.subject, m.place}
		label.Untrusted = label.Untrusted || m.untrusted
		switch m.role {
		case rewrite.RoleStarts:
			label.Starts = append(label.Starts, stop)
		case rewrite.RoleReleases:
			label.Released = append(label.Released, stop)
		default:
			label.Accepted = append(label.Accepted, stop)
		}
	}
	return labels
}
