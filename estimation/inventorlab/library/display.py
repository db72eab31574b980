def as_text(shown: object) -> str:
    return object.__repr__(shown)
