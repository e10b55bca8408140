"""Jupyter's own conformance suite."""

import jupyter_kernel_test
import pytest


@pytest.mark.usefixtures("kernel_name")
class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "edgewise"
    language_name = "go"
    file_extension = ".go"
    code_hello_world = 'fmt.Println("hello, world")'
    code_stderr = 'fmt.Fprintln(os.Stderr, "oh dear")'
    code_generate_error = 'panic("oh dear")'
    completion_samples = [{"text": "strings.HasP", "matches": ["HasPrefix"]}]
    complete_code_samples = ["1", "x := 2", "func f() {\n}", "%who", "!ls (", "?lab"]
    incomplete_code_samples = ["func f() {", "x := 1 +", "s := `a", "g.", "%%native\nfunc f() {}"]
    invalid_code_samples = ["f(]", 'x := "a']
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": 'strings.ToUpper("a")', "result": "A"}]
    code_display_data = [{"code": 'lab.Show(lab.Sample("flights"))', "mime": "text/html"}]
    code_history_pattern = "6 ? 7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "lab.Load"

    # Help is printed, not paged, and a cell has no way to clear its output.
    test_pager = None
    test_clear_output = None
