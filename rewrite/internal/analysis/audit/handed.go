package audit

// This file lists the secrets that are stored in memory which outside code has handed over.

import "flowcc/rewrite/internal/report"

func (s *survey) listOutsideStores() {
	for _, store := range s.OutsideStores() {
		if names := spellable(store.Names); !names.Empty() {
			at := s.pos(store.Body.Pos(store.At()))
			s.facts.Stores = append(s.facts.Stores, report.Outside{Name: store.Giver.Name, Pos: at, Names: names.Names()})
		}
	}
}
