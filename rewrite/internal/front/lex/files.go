package lex

// UserFiles lists the files that the text has been through, but for the system's headers.
func (f *File) UserFiles() []string {
	var files []string
	seen := map[string]bool{}
	for _, m := range f.marks {
		if !m.system && !seen[m.file] {
			seen[m.file] = true
			files = append(files, m.file)
		}
	}
	return files
}
