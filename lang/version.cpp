#include "lang/version.h"

namespace imp {

const char* version() { return IMP_VERSION; }

}  // namespace imp
