package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/columns"
)

// metadataFlags name a table about the vertices.
type metadataFlags struct {
	path    string
	columns []string
}

func (f *metadataFlags) add(cmd *cobra.Command, usage string) {
	cmd.Flags().StringVar(&f.path, "metadata", "", usage)
	cmd.Flags().StringArrayVar(&f.columns, "metadata-column", nil, "put only this `COLUMN` of it into the output; repeatable")
}

func (f *metadataFlags) check() error {
	if f.path == "" && len(f.columns) > 0 {
		return usagef("--metadata-column needs --metadata")
	}
	return nil
}

// read returns nil without --metadata. It finds a wrong column before any long work.
func (f *metadataFlags) read(ctx context.Context, d *graphio.Data, in *inputFlags) (*graphio.Metadata, error) {
	opts, err := in.options()
	if err != nil || f.path == "" {
		return nil, err
	}
	m, err := columns.Read(ctx, d, f.path, opts)
	if err != nil {
		return nil, err
	}
	tellNotes(m.Notes...)
	if _, err := columns.Choose(m, f.columns); err != nil {
		return nil, fmt.Errorf("--metadata-column: %w", err)
	}
	return m, nil
}
