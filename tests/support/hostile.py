"""A project whose names look like markup, templates, mathematics and formulas."""

from tests.support.projects import as_dict

NAMES = ("<script>run=1</script>", "{{7*7}}", "$x$", "=1+1", "<img src=x onerror=run=1>", "/* fonts */ %%c ^J")


def hostile_project():
    """Each name is that of a soil; together they name the project and head its positions."""
    project, joined = as_dict("baugrube"), " ".join(reversed(NAMES))
    wall = project["positionen"]["W1"]
    project["projekt"] |= {"name": f"=1+1 {joined}", "bauherr": joined}
    project["bericht"] = {"briefkopf": "\n".join(NAMES), "vorbemerkung": joined}
    project["boeden"] = dict.fromkeys(NAMES, project["boeden"]["Sand"])
    wall["schichten"] = [{"boden": name, "bis": f"{0.9 * n:.1f} m"} for n, name in enumerate(NAMES[:-1], 1)]
    wall["schichten"].append({"boden": NAMES[-1]})
    wall["lasten"][0]["name"] = NAMES[0]
    wall |= {"bezeichnung": joined, "erlaeuterung": joined}
    project["positionen"] = {"=1+1": wall, "<r>'[a]:/\\U+0041</r>": wall}
    return project
