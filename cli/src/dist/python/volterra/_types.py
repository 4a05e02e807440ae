"""What the functions take. None leaves a flag out, and a number may be a formula."""

import datetime
import os
from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat, Union

import numpy as np
from numpy.typing import ArrayLike

Switch = Union[bool, np.bool_, None]
File = Union[str, os.PathLike[str], None]
Value = Union[str, SupportsFloat, datetime.date, None]
Values = Union[Value, File, Iterable[Union[Value, File]]]
Pairs = Union[Mapping[Any, Any], str, Iterable[str], None]
Model = Union[File, Mapping[str, Any]]
Data = Union[File, ArrayLike, Mapping[str, Any]]
