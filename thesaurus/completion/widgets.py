from django import forms


def term_input(*, several: bool = False) -> forms.TextInput:
    """A box that offers terms as one types; `several` are written with | between them."""
    return forms.TextInput({"data-complete": "list" if several else True})
