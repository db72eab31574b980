from inventorlab.calibration.interface import calibrate as calibrate
from inventorlab.econometrics.interface import regress as regress
from inventorlab.errors import ConvergenceError as ConvergenceError
from inventorlab.errors import InputError as InputError
from inventorlab.errors import InventorlabError as InventorlabError
from inventorlab.errors import NoSolutionError as NoSolutionError
from inventorlab.errors import SettingError as SettingError
from inventorlab.library.models import solve as solve
from inventorlab.library.models import sweep as sweep
from inventorlab.library.models import welfare as welfare
from inventorlab.sources.interface import read as read
from inventorlab.studies.search.data.interface import matched_pairs as matched_pairs
from inventorlab.surnames.link import link_surnames as link_surnames
from inventorlab.surnames.normalise import normalise_surnames as normalise_surnames

__version__: str
