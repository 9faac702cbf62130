package main

import (
	"bytes"
	"context"
	"errors"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/cluster"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/columns"
)

// tables are the names of the vertices, and the paths of the tables that go by them.
type tables struct {
	Names    []string        `json:"names"`
	Metadata string          `json:"metadata"`
	Columns  []string        `json:"columns"`
	Previous string          `json:"previous"`
	Options  graphio.Options `json:"options"` // with any dates
}

// read gives d its dates, and returns nil for a table without a path.
func (t *tables) read(d *graphio.Data) (m *graphio.Metadata, previous *cluster.Table, notes []string, err error) {
	ctx := context.Background()
	if t.Options.Dates != "" {
		if err := d.ReadDates(ctx, t.Options); err != nil {
			return nil, nil, nil, err
		}
		notes = d.Notes
	}
	if t.Metadata != "" {
		if m, err = columns.Read(ctx, d, t.Metadata, t.Options); err != nil {
			return nil, nil, nil, err
		}
		notes = append(notes, m.Notes...)
	}
	if _, err = columns.Choose(m, t.Columns); err == nil && t.Previous != "" {
		previous, err = cluster.ReadTable(ctx, t.Previous, graphio.Options{Limits: t.Options.Limits})
	}
	return m, previous, notes, err
}

func dataOf[W weight](g arbor.Input[W], names []string) *graphio.Data {
	d := &graphio.Data{Names: names, Root: -1}
	d.Int64, _ = any(g).(arbor.Input[int64])
	d.Float64, _ = any(g).(arbor.Input[float64])
	d.Float32, _ = any(g).(arbor.Input[float32])
	return d
}

// findClusters takes a graph. It replies with each vertex's cluster at each threshold, and
// then with the clusters as JSON, TSV and CSV.
func findClusters[W weight](in *request, out *reply) error {
	args, err := arguments[struct {
		graphShape
		tables
		Thresholds []cluster.Threshold `json:"thresholds"`
		Maximize   bool                `json:"maximize"`
	}](in)
	if err != nil {
		return err
	}
	g, err := takeGraph[W](in, args.graphShape)
	if err != nil {
		return err
	}
	d := dataOf(g, args.Names)
	metadata, previous, notes, err := args.read(d)
	if err != nil {
		return err
	}
	if len(args.Thresholds) == 0 && previous != nil {
		args.Thresholds = previous.Thresholds()
	}
	partitions, err := cluster.Find(context.Background(), g, args.Thresholds, &cluster.Options{Maximize: args.Maximize, Threads: args.Options.Threads})
	if err != nil {
		return err
	}
	unmatched, err := cluster.Name(partitions, d, previous)
	if err != nil {
		return err
	}
	var of []int32
	var news []string
	for _, p := range partitions {
		of, news = append(of, p.Of...), append(news, p.News()...)
	}
	put(out, of)
	var report, tsv, csv bytes.Buffer
	errJSON := cluster.WriteJSON(&report, d, partitions, metadata, args.Columns...)
	_, errTSV := cluster.WriteTable(&tsv, d, partitions, graphio.TSV)
	csvNotes, errCSV := cluster.WriteTable(&csv, d, partitions, graphio.CSV)
	put(out, report.Bytes())
	put(out, tsv.Bytes())
	put(out, csv.Bytes())
	out.result = map[string][]string{"notes": append(notes, unmatched...), "news": news, "csv_notes": csvNotes}
	return errors.Join(errJSON, errTSV, errCSV)
}
