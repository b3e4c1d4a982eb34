// Each file of the binding adds its part to the addon. src/addon.ts gives their types.
#pragma once

#include <napi.h>

namespace hondo::binding {

void exportAnalyser(Napi::Env env, Napi::Object exports);
void exportTrainer(Napi::Env env, Napi::Object exports);
void exportTransformer(Napi::Env env, Napi::Object exports);
void exportUnifier(Napi::Env env, Napi::Object exports);
void exportDecoders(Napi::Env env, Napi::Object exports);
void exportHeads(Napi::Env env, Napi::Object exports);
void exportLinear(Napi::Env env, Napi::Object exports);
void exportLinker(Napi::Env env, Napi::Object exports);
void exportRules(Napi::Env env, Napi::Object exports);
void exportTransitions(Napi::Env env, Napi::Object exports);

}  // namespace hondo::binding
