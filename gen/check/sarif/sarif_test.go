package sarif_test

import (
	"bytes"
	"path/filepath"
	"testing"

	library "github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"

	"github.com/groundgen/groundgen/gen/check"
	"github.com/groundgen/groundgen/gen/check/sarif"
	"github.com/groundgen/groundgen/runtime/diag"
)

// roundTrip returns the run that is written for some findings, once it has been
// validated against the schema of SARIF 2.1.0.
func roundTrip(t *testing.T, findings diag.List, complete bool) *library.Run {
	t.Helper()
	var out bytes.Buffer
	if err := sarif.Write(&out, findings, complete); err != nil {
		t.Fatal(err)
	}
	log, err := library.FromBytes(out.Bytes(), library.WithStrictValidation())
	if err == nil {
		err = log.Validate()
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, &out)
	}
	return log.Runs[0]
}

func TestFindings(t *testing.T) {
	inside, _ := filepath.Abs(filepath.Join("my src", "a#1.pl"))
	run := roundTrip(t, diag.List{
		{Code: diag.Entry, Severity: diag.Note, Message: "no entry given"},
		{
			Code: check.Instantiation, Severity: diag.Error, Position: diag.Position{File: inside, Line: 4, Column: 5},
			Message: "'[a](b)'/0 needs X", Hint: "move it",
			Related: []diag.Related{
				{Message: "from the entry main"},
				{Position: diag.Position{File: "b.pl", Line: 1, Column: 9}, Message: "main/0 calls p/1"},
			},
		},
		{Code: diag.Syntax, Severity: diag.Error, Position: diag.Position{File: "c.pl"}, Message: "not text"},
	}, true)
	if len(run.Results) != 2 || len(run.Invocations[0].ToolExecutionNotifications) != 1 {
		t.Fatalf("got %d results, and invocation %+v", len(run.Results), run.Invocations[0])
	}
	for _, r := range run.Results {
		if rule := run.Tool.Driver.Rules[r.RuleIndex]; *rule.ID != *r.RuleID {
			t.Errorf("a result of %s points to rule %s", *r.RuleID, *rule.ID)
		}
	}
	r := run.Results[0]
	place := r.Locations[0].PhysicalLocation
	if uri := *place.ArtifactLocation.URI; uri != "my%20src/a%231.pl" || *place.Region.StartLine != 4 || *place.Region.StartColumn != 5 {
		t.Errorf("located at %s, %+v", uri, place.Region)
	}
	if want := "'[a\\](b)'/0 needs X\nfrom the entry main\nhint: move it"; *r.Message.Text != want || r.Level != "error" {
		t.Errorf("got %s: %q", r.Level, *r.Message.Text)
	}
	if len(r.RelatedLocations) != 1 || *r.RelatedLocations[0].Message.Text != "main/0 calls p/1" {
		t.Errorf("related: %+v", r.RelatedLocations)
	}
}

func TestNoFindings(t *testing.T) {
	for _, complete := range []bool{false, true} {
		run := roundTrip(t, nil, complete)
		if run.Results == nil || len(run.Results) > 0 || *run.Invocations[0].ExecutionSuccessful != complete {
			t.Errorf("complete %v: got results %v, and invocation %+v", complete, run.Results, run.Invocations[0])
		}
	}
}
