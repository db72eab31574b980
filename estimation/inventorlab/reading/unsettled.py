"""The error for what a file leaves open, which a source's reading settings can settle."""

from inventorlab.errors import InputError


class UnsettledError(InputError):
    """`remedy` mends the file itself, for callers that have no reading settings to offer."""

    def __init__(self, fault: str, remedy: str, setting: str) -> None:
        super().__init__(fault, remedy, setting)
        self.fault, self.remedy, self.setting = fault, remedy, setting

    def __str__(self) -> str:
        return f"{self.fault}. {self.remedy}, or set reading.<source>.{self.setting}."
