#pragma once

namespace imp {

const char* version();

}  // namespace imp
