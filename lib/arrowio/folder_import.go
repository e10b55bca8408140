package arrowio

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/build/typedheader"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/importset"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// readImport reads the import files of Neo4j or Neptune as a graph of several
// kinds. It returns nil if the files are not those, or are just one edge table.
func (r *request) readImport(source string, paths, notes []string) (*content, error) {
	if r.edges == nil {
		return nil, nil
	}
	files, err := importset.Find(r.ctx, paths, r.Encoding, isBinary)
	if err != nil || files == nil {
		return nil, err
	}
	if r.forOneTable() {
		if !slices.ContainsFunc(files, func(f importset.File) bool { return !f.Header.IsEdges() || f.HeaderPath != "" }) {
			return nil, nil // the options may make one table of them
		}
		return nil, inFile(source, errForOneTable)
	}
	all, pieces := make([]*content, len(files)), make([]graphparts.Piece, len(files))
	err = parallel.Each(r.ctx, len(files), func(_, i int) (err error) {
		if all[i], err = r.readImportFile(files[i]); isEmpty(err) {
			return nil
		} else if err != nil {
			return err
		}
		pieces[i], err = importPiece(files[i], all[i])
		return err
	})
	if err != nil {
		return nil, err
	}
	if all = slices.DeleteFunc(all, func(c *content) bool { return c == nil }); len(all) == 0 {
		return nil, fmt.Errorf("%s: every file is empty", source)
	}
	found, err := r.gather(source, all, slices.DeleteFunc(pieces, func(p graphparts.Piece) bool { return p.IDs == nil }), notes)
	if err == nil {
		found.pieces.Name = cmp.Or(found.pieces.Name, filepath.Base(source))
	}
	return found, err
}

func (r *request) readImportFile(f importset.File) (*content, error) {
	one := r.forVertices("")
	if f.Header.IsEdges() {
		one = r.forEdges(f.Names[f.Header.Index(typedheader.Start)], f.Names[f.Header.Index(typedheader.End)])
	}
	one.Separator = cmp.Or(one.Separator, f.Separator)
	if !f.Preamble { // the format has no comments, and an id may start with #
		one.Comment = cmp.Or(one.Comment, "none")
	}
	if f.HeaderPath != "" {
		one.Header, one.header = "no", &f
	}
	return one.readPath(f.Path, nil)
}

// importPiece says what the header of a file means, and drops the columns that it says to ignore.
func importPiece(f importset.File, found *content) (piece graphparts.Piece, err error) {
	h, names := found.typed, found.Names()
	if h == nil || len(h) != len(names) || h.IsEdges() != f.Header.IsEdges() {
		return piece, fmt.Errorf("%s: its header cannot be read; set Separator or SkipLines", f.Path)
	}
	roles, class := []typedheader.Role{typedheader.ID}, h.Index(typedheader.Label)
	if piece.Class = f.Class; h.IsEdges() {
		if roles = []typedheader.Role{typedheader.Start, typedheader.End}; h.Index(typedheader.Type) >= 0 {
			class = h.Index(typedheader.Type)
		}
	} else if id := h.Index(typedheader.ID); names[id][0] != ':' && names[id][0] != '~' {
		piece.IDAttribute = h[id].Name
	}
	for _, role := range roles {
		at := h.Index(role)
		if again := h[at+1:].Index(role); again >= 0 {
			return piece, fmt.Errorf("%s: the columns %q and %q make one id together, which cannot be read; join them into one column", f.Path, names[at], names[at+1+again])
		}
		piece.IDs, piece.Spaces = append(piece.IDs, names[at]), append(piece.Spaces, h[at].Space)
	}
	if class >= 0 {
		piece.ClassColumn = names[class]
	}
	f.Header = h
	var keptNames []string
	var kept []table.Column
	notes := found.Notes()
	for i, column := range found.Columns() {
		if h[i].Role == typedheader.Ignore {
			continue
		}
		column, note, err := f.Typed(i, column)
		if err != nil {
			return piece, inFile(f.Path, err)
		} else if note != "" {
			notes = append(slices.Clip(notes), note)
		}
		keptNames, kept = append(keptNames, names[i]), append(kept, column)
	}
	t, err := table.New(keptNames, kept...)
	if err == nil {
		found.Table.Table = t.WithNotes(notes...)
	}
	return piece, err
}
