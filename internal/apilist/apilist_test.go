package apilist

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"
)

func TestExportedAPI(t *testing.T) {
	var lines []string
	for _, pattern := range []string{"../../*.go", "../../g*/*.go"} {
		paths, err := filepath.Glob(pattern)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			if !strings.HasSuffix(path, "_test.go") {
				for _, line := range exported(file) {
					lines = append(lines, file.Name.Name+": "+line)
				}
			}
		}
	}
	Check(t, "../../api/go.txt", lines)
}

// exported returns a line for each exported name, field and method of a file.
func exported(file *ast.File) (lines []string) {
	ast.FileExports(file)
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			receiver := typesOf(node.Recv, "(", ") ")
			if receiver == "" || ast.IsExported(strings.TrimLeft(receiver, "(*")) {
				lines = append(lines, "func "+receiver+node.Name.Name+signature(node.Type))
			}
		case *ast.TypeSpec:
			lines = append(lines, typeLines(node)...)
		case *ast.GenDecl:
			lines = append(lines, valueLines(node)...)
			return node.Tok == token.TYPE
		case *ast.File:
			return true
		}
		return false
	})
	return lines
}

func valueLines(decl *ast.GenDecl) (lines []string) {
	for _, spec := range decl.Specs {
		value, ok := spec.(*ast.ValueSpec)
		for i := 0; ok && i < len(value.Names); i++ {
			line := fmt.Sprint(decl.Tok, " ", value.Names[i])
			if value.Type != nil {
				line += " " + types.ExprString(value.Type)
			}
			if decl.Tok == token.CONST && i < len(value.Values) {
				line += " = " + types.ExprString(value.Values[i])
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func typeLines(spec *ast.TypeSpec) []string {
	name, kind := "type "+spec.Name.Name+typesOf(spec.TypeParams, "[", "]"), types.ExprString(spec.Type)
	members := new(ast.FieldList)
	switch t := spec.Type.(type) {
	case *ast.StructType:
		kind, members = "struct", t.Fields
	case *ast.InterfaceType:
		kind, members = "interface", t.Methods
	}
	lines := []string{name + " " + kind}
	for _, member := range members.List {
		rest := types.ExprString(member.Type)
		if function, ok := member.Type.(*ast.FuncType); ok {
			rest = "func" + signature(function)
		}
		if member.Tag != nil {
			rest += " " + member.Tag.Value
		}
		if len(member.Names) == 0 {
			lines = append(lines, name+", "+rest)
		}
		for _, field := range member.Names {
			lines = append(lines, name+", "+field.Name+" "+rest)
		}
	}
	return lines
}

func signature(f *ast.FuncType) string {
	return typesOf(f.TypeParams, "[", "]") + "(" + typesOf(f.Params, "", "") + ")" + typesOf(f.Results, " (", ")")
}

// typesOf lists types without the names of parameters, which callers cannot rely on.
func typesOf(fields *ast.FieldList, before, after string) string {
	if fields.NumFields() == 0 {
		return ""
	}
	var list []string
	for _, field := range fields.List {
		for range max(1, len(field.Names)) {
			list = append(list, types.ExprString(field.Type))
		}
	}
	return before + strings.Join(list, ", ") + after
}
