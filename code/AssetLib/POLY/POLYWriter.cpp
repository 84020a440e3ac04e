// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/POLYWriter.h"

#include "Legacy/Text/TextWriter.h"

namespace Assimp::Legacy::POLY {
namespace {

void WriteObjects(const Document &document, TextWriter &text) {
    text.Word("OBJECT").Number(document.mObjects.size() + 1).EndLine();
    auto nextText = document.mTexts.begin();
    Code code;
    std::string codeText = code.ToText();
    for (const Object &object : document.mObjects) {
        if (!(object.mCode == code)) {
            code = object.mCode;
            codeText = code.ToText();
        }
        text.Word(codeText).Numbers(object.mFields).EndLine();
        if (code.mType == Type::Text) {
            text.Word(OneLine(*nextText++)).EndLine();
        }
    }
    text.Word("EN.FL. 0 0 0 0 0").EndLine();
}

} // namespace

Buffer Write(const Document &document) {
    TextWriter text(document.mObjects.size() + 2 * document.mVertices.size());
    WriteObjects(document, text);
    text.Word("VERTEX").Number(document.mVertices.size()).EndLine();
    for (std::size_t i = 0; i < document.mVertices.size(); ++i) {
        text.Vector(document.mVertices[i].mPosition).Vector(document.mVertices[i].mNormal);
        if (!document.mColors.empty()) {
            text.Vector(document.mColors[i]);
        }
        text.EndLine();
    }
    text.Word("LIGHT").Number(document.mLights.size()).EndLine();
    for (const Light &light : document.mLights) {
        text.Number(light.mAmbient).Number(light.mDiffuse).Vector(light.mDirection).EndLine();
    }
    text.Word("MATERIAL").Number(document.mMaterials.size()).EndLine();
    for (const auto &[diffuse, ambient, highlight, power, alpha] : document.mMaterials) {
        text.Numbers(diffuse).Numbers(ambient).Number(highlight).Number(power).Number(alpha).EndLine();
    }
    return text.Finish();
}

} // namespace Assimp::Legacy::POLY
