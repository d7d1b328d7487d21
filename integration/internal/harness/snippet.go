package harness

// This file takes the examples out of Markdown pages, so that tests can run them.

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Block is a fenced block of a Markdown page.
type Block struct {
	// Heading is the last one above the block, and Number counts the blocks under it from 1.
	Heading string
	Number  int
	Text    string
}

// Blocks reads the fenced blocks of a page, whose path starts at the module's directory.
func Blocks(page string) ([]Block, error) {
	root, err := Root()
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(root, page))
	if err != nil {
		return nil, err
	}
	var blocks []Block
	heading, number, inside := "", 0, false
	for line := range strings.Lines(string(text)) {
		switch {
		case strings.HasPrefix(line, "```"):
			if inside = !inside; inside {
				number++
				blocks = append(blocks, Block{Heading: heading, Number: number})
			}
		case inside:
			blocks[len(blocks)-1].Text += line
		case strings.HasPrefix(line, "#"):
			heading, number = strings.TrimSpace(strings.TrimLeft(line, "#")), 0
		}
	}
	return blocks, nil
}

// Snippet is the text of one of a page's Blocks.
func Snippet(page, heading string, number int) (string, error) {
	blocks, err := Blocks(page)
	if err != nil {
		return "", err
	}
	for _, block := range blocks {
		if block.Heading == heading && block.Number == number {
			return block.Text, nil
		}
	}
	return "", fmt.Errorf("%s has no block %d under %q", page, number, heading)
}
