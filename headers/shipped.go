package headers

// This file embeds the header that is shipped to users.

import _ "embed"

//go:embed flowcc.h
var shipped string

// Shipped is the text of flowcc.h.
func Shipped() string { return shipped }
