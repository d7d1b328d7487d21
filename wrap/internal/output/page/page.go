// Package page writes the outcome of a check or an audit as one HTML file.
//
// The file is a fixed frame, style and script around the data as JSON. The
// script puts users' text only into text nodes, and the page's security policy
// lets nothing else run or load.
package page

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"io"
	"strings"
)

var (
	//go:embed page.html
	frame string
	//go:embed page.css
	style string
	//go:embed common.js
	commonScript string
	//go:embed picture.js
	pictureScript string
	//go:embed detail.js
	detailScript string
	//go:embed filters.js
	filtersScript string
	//go:embed list.js
	listScript string
	//go:embed start.js
	startScript string
)

// write does without html/template, whose start-up every compile would pay for.
func write(w io.Writer, r *report) error {
	// Marshal escapes "<", so no text can close the element around it.
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	script := commonScript + pictureScript + detailScript + filtersScript + listScript + startScript
	_, err = strings.NewReplacer(
		"{{style-hash}}", hash(style), "{{script-hash}}", hash(script),
		"{{style}}", style, "{{script}}", script, "{{data}}", string(data),
	).WriteString(w, frame)
	return err
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}
