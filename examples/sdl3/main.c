// Draws a textured, lit octahedron with SDL3's GPU API. `mesh picture.rgba` saves one frame, and opens no window.
#include <SDL3/SDL.h>
#include <SDL3/SDL_main.h>
#include <stdlib.h>

#include "mesh.wgsl.h"

enum { PICTURE_SIZE = 128, TEXTURE_SIZE = 8, VERTEX_COUNT = 24 };

typedef struct {
    float position[3], normal[3], uv[2];
} Vertex;

static SDL_GPUDevice *device;

static void *need(void *made) {
    if (made) return made;
    SDL_Log("%s", SDL_GetError());
    exit(1);
}

static SDL_GPUShader *create_shader(SDL_GPUShaderStage stage) {
    bool is_vertex = stage == SDL_GPU_SHADERSTAGE_VERTEX;
    // The counts are the same on both targets, unless an entry point needs host values on one.
    SDL_GPUShaderCreateInfo info = {
        .stage = stage,
        .num_samplers = is_vertex ? MESH_SPIRV_PLACE_NUM_SAMPLERS : MESH_SPIRV_SHADE_NUM_SAMPLERS,
        .num_uniform_buffers = is_vertex ? MESH_SPIRV_PLACE_NUM_UNIFORM_BUFFERS : MESH_SPIRV_SHADE_NUM_UNIFORM_BUFFERS,
    };
    if (SDL_GetGPUShaderFormats(device) & SDL_GPU_SHADERFORMAT_SPIRV) {
        info.format = SDL_GPU_SHADERFORMAT_SPIRV;
        info.code = (const Uint8 *)MESH_SPIRV_CODE;
        info.code_size = MESH_SPIRV_CODE_SIZE;
        info.entrypoint = is_vertex ? MESH_SPIRV_PLACE_NAME : MESH_SPIRV_SHADE_NAME;
    } else {
        info.format = SDL_GPU_SHADERFORMAT_MSL;
        info.code = MESH_MSL_CODE;
        info.code_size = MESH_MSL_CODE_SIZE;
        info.entrypoint = is_vertex ? MESH_MSL_PLACE_NAME : MESH_MSL_SHADE_NAME;
    }
    return need(SDL_CreateGPUShader(device, &info));
}

static SDL_GPUGraphicsPipeline *create_pipeline(SDL_GPUTextureFormat format) {
    SDL_GPUVertexAttribute attributes[] = {
        {MESH_PLACE_POSITION_LOCATION, 0, SDL_GPU_VERTEXELEMENTFORMAT_FLOAT3, offsetof(Vertex, position)},
        {MESH_PLACE_NORMAL_LOCATION, 0, SDL_GPU_VERTEXELEMENTFORMAT_FLOAT3, offsetof(Vertex, normal)},
        {MESH_PLACE_UV_LOCATION, 0, SDL_GPU_VERTEXELEMENTFORMAT_FLOAT2, offsetof(Vertex, uv)},
    };
    SDL_GPUGraphicsPipelineCreateInfo info = {
        .vertex_shader = create_shader(SDL_GPU_SHADERSTAGE_VERTEX),
        .fragment_shader = create_shader(SDL_GPU_SHADERSTAGE_FRAGMENT),
        .vertex_input_state = {&(SDL_GPUVertexBufferDescription){.pitch = sizeof(Vertex)}, 1, attributes, 3},
        .rasterizer_state = {.cull_mode = SDL_GPU_CULLMODE_BACK, .enable_depth_clip = true},
        .target_info = {.color_target_descriptions = &(SDL_GPUColorTargetDescription){.format = format},
                        .num_color_targets = 1},
    };
    SDL_GPUGraphicsPipeline *pipeline = need(SDL_CreateGPUGraphicsPipeline(device, &info));
    SDL_ReleaseGPUShader(device, info.vertex_shader);
    SDL_ReleaseGPUShader(device, info.fragment_shader);
    return pipeline;
}

static SDL_GPUTransferBuffer *create_transfer(SDL_GPUTransferBufferUsage usage, Uint32 size) {
    return need(SDL_CreateGPUTransferBuffer(device, &(SDL_GPUTransferBufferCreateInfo){.usage = usage, .size = size}));
}

static SDL_GPUTexture *create_texture(SDL_GPUTextureUsageFlags usage, Uint32 size) {
    SDL_GPUTextureCreateInfo info = {.format = SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM, .usage = usage, .width = size,
                                     .height = size, .layer_count_or_depth = 1, .num_levels = 1};
    return need(SDL_CreateGPUTexture(device, &info));
}

// One face for each choice of signs, wound counter-clockwise as seen from outside.
static SDL_GPUBuffer *upload_octahedron(SDL_GPUCopyPass *copy) {
    Uint32 size = VERTEX_COUNT * sizeof(Vertex);
    SDL_GPUTransferBuffer *transfer = create_transfer(SDL_GPU_TRANSFERBUFFERUSAGE_UPLOAD, size);
    Vertex *vertices = need(SDL_MapGPUTransferBuffer(device, transfer, false));
    for (int index = 0; index < VERTEX_COUNT; index++) {
        int face = index / 3, corner = index % 3;
        float x = face & 1 ? -1 : 1, y = face & 2 ? -1 : 1, z = face & 4 ? -1 : 1;
        int axis = x * y * z > 0 ? corner : 2 - corner;
        vertices[index] = (Vertex){{x * (axis == 0), y * (axis == 1), z * (axis == 2)}, {x, y, z}, {axis == 0, axis == 1}};
    }
    SDL_UnmapGPUTransferBuffer(device, transfer);
    SDL_GPUBufferCreateInfo info = {.usage = SDL_GPU_BUFFERUSAGE_VERTEX, .size = size};
    SDL_GPUBuffer *buffer = need(SDL_CreateGPUBuffer(device, &info));
    SDL_UploadToGPUBuffer(copy, &(SDL_GPUTransferBufferLocation){transfer, 0}, &(SDL_GPUBufferRegion){buffer, 0, size}, false);
    SDL_ReleaseGPUTransferBuffer(device, transfer);
    return buffer;
}

static SDL_GPUTexture *upload_checks(SDL_GPUCopyPass *copy, int width, SDL_Color even, SDL_Color odd) {
    SDL_GPUTransferBuffer *transfer = create_transfer(SDL_GPU_TRANSFERBUFFERUSAGE_UPLOAD, TEXTURE_SIZE * TEXTURE_SIZE * 4);
    SDL_Color *texels = need(SDL_MapGPUTransferBuffer(device, transfer, false));
    for (int y = 0; y < TEXTURE_SIZE; y++)
        for (int x = 0; x < TEXTURE_SIZE; x++) texels[y * TEXTURE_SIZE + x] = (x / width + y / width) % 2 ? odd : even;
    SDL_UnmapGPUTransferBuffer(device, transfer);
    SDL_GPUTexture *texture = create_texture(SDL_GPU_TEXTUREUSAGE_SAMPLER, TEXTURE_SIZE);
    SDL_GPUTextureRegion region = {.texture = texture, .w = TEXTURE_SIZE, .h = TEXTURE_SIZE, .d = 1};
    SDL_UploadToGPUTexture(copy, &(SDL_GPUTextureTransferInfo){.transfer_buffer = transfer}, &region, false);
    SDL_ReleaseGPUTransferBuffer(device, transfer);
    return texture;
}

typedef struct {
    SDL_GPUGraphicsPipeline *pipeline;
    SDL_GPUBuffer *vertices;
    SDL_GPUTextureSamplerBinding textures[MESH_SPIRV_SHADE_NUM_SAMPLERS];
} Scene;

static Scene create_scene(SDL_GPUTextureFormat format) {
    SDL_GPUCommandBuffer *commands = need(SDL_AcquireGPUCommandBuffer(device));
    SDL_GPUCopyPass *copy = SDL_BeginGPUCopyPass(commands);
    SDL_GPUSamplerCreateInfo smoothing = {.min_filter = SDL_GPU_FILTER_LINEAR, .mag_filter = SDL_GPU_FILTER_LINEAR};
    SDL_GPUSampler *sampler = need(SDL_CreateGPUSampler(device, &smoothing));
    SDL_GPUTexture *paint = upload_checks(copy, 2, (SDL_Color){255, 170, 51, 255}, (SDL_Color){51, 102, 204, 255});
    SDL_GPUTexture *glow = upload_checks(copy, 4, (SDL_Color){0, 0, 0, 255}, (SDL_Color){34, 0, 17, 255});
    Scene scene = {.pipeline = create_pipeline(format), .vertices = upload_octahedron(copy)};
    scene.textures[MESH_SPIRV_SHADE_PAINT_INDEX] = (SDL_GPUTextureSamplerBinding){paint, sampler};
    scene.textures[MESH_SPIRV_SHADE_GLOW_INDEX] = (SDL_GPUTextureSamplerBinding){glow, sampler};
    SDL_EndGPUCopyPass(copy);
    SDL_SubmitGPUCommandBuffer(commands);
    return scene;
}

static void release_scene(const Scene *scene) {
    for (size_t index = 0; index < SDL_arraysize(scene->textures); index++)
        SDL_ReleaseGPUTexture(device, scene->textures[index].texture);
    SDL_ReleaseGPUSampler(device, scene->textures[0].sampler);
    SDL_ReleaseGPUBuffer(device, scene->vertices);
    SDL_ReleaseGPUGraphicsPipeline(device, scene->pipeline);
}

static void draw(const Scene *scene, SDL_GPUCommandBuffer *commands, SDL_GPUTexture *target, float aspect, float angle) {
    float sine = SDL_sinf(angle), cosine = SDL_cosf(angle);
    mesh_Camera camera = {.turn = {{cosine, 0, -sine}, {0, 1, 0}, {sine, 0, cosine}}, .distance = 3, .aspect = aspect};
    mesh_Light light = {.direction = {0.48f, 0.6f, 0.64f}, .ambient = 0.15f, .color = {0.9f, 0.85f, 0.8f}};
    SDL_PushGPUVertexUniformData(commands, MESH_SPIRV_PLACE_CAMERA_INDEX, &camera, sizeof camera);
    SDL_PushGPUFragmentUniformData(commands, MESH_SPIRV_SHADE_LIGHT_INDEX, &light, sizeof light);

    SDL_GPUColorTargetInfo color = {.texture = target, .clear_color = {0, 0, 0, 1}, .load_op = SDL_GPU_LOADOP_CLEAR};
    SDL_GPURenderPass *pass = SDL_BeginGPURenderPass(commands, &color, 1, NULL);
    SDL_BindGPUGraphicsPipeline(pass, scene->pipeline);
    SDL_BindGPUVertexBuffers(pass, 0, &(SDL_GPUBufferBinding){scene->vertices, 0}, 1);
    SDL_BindGPUFragmentSamplers(pass, 0, scene->textures, SDL_arraysize(scene->textures));
    SDL_DrawGPUPrimitives(pass, VERTEX_COUNT, 1, 0, 0);
    SDL_EndGPURenderPass(pass);
}

static bool save_picture(const char *path) {
    Uint32 size = PICTURE_SIZE * PICTURE_SIZE * 4;
    Scene scene = create_scene(SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM);
    SDL_GPUTexture *target = create_texture(SDL_GPU_TEXTUREUSAGE_COLOR_TARGET, PICTURE_SIZE);
    SDL_GPUTransferBuffer *transfer = create_transfer(SDL_GPU_TRANSFERBUFFERUSAGE_DOWNLOAD, size);
    SDL_GPUCommandBuffer *commands = need(SDL_AcquireGPUCommandBuffer(device));
    draw(&scene, commands, target, 1, 0.5f);
    SDL_GPUCopyPass *copy = SDL_BeginGPUCopyPass(commands);
    SDL_GPUTextureRegion region = {.texture = target, .w = PICTURE_SIZE, .h = PICTURE_SIZE, .d = 1};
    SDL_DownloadFromGPUTexture(copy, &region, &(SDL_GPUTextureTransferInfo){.transfer_buffer = transfer});
    SDL_EndGPUCopyPass(copy);
    SDL_SubmitGPUCommandBuffer(commands);
    SDL_WaitForGPUIdle(device);
    bool is_saved = SDL_SaveFile(path, need(SDL_MapGPUTransferBuffer(device, transfer, false)), size);
    SDL_UnmapGPUTransferBuffer(device, transfer);
    SDL_ReleaseGPUTransferBuffer(device, transfer);
    SDL_ReleaseGPUTexture(device, target);
    release_scene(&scene);
    return is_saved;
}

static bool show_window(void) {
    SDL_Window *window = need(SDL_CreateWindow("wgslc", 640, 480, SDL_WINDOW_RESIZABLE));
    if (!SDL_ClaimWindowForGPUDevice(device, window)) return false;
    Scene scene = create_scene(SDL_GetGPUSwapchainTextureFormat(device, window));
    for (bool is_open = true; is_open;) {
        for (SDL_Event event; SDL_PollEvent(&event);) is_open = is_open && event.type != SDL_EVENT_QUIT;
        SDL_GPUCommandBuffer *commands = need(SDL_AcquireGPUCommandBuffer(device));
        SDL_GPUTexture *target;
        Uint32 width, height;
        if (SDL_WaitAndAcquireGPUSwapchainTexture(commands, window, &target, &width, &height) && target)
            draw(&scene, commands, target, (float)width / height, SDL_GetTicks() / 1000.0f);
        SDL_SubmitGPUCommandBuffer(commands);
    }
    release_scene(&scene);
    SDL_ReleaseWindowFromGPUDevice(device, window);
    SDL_DestroyWindow(window);
    return true;
}

int main(int argc, char **argv) {
    if (!SDL_Init(SDL_INIT_VIDEO)) need(NULL);
    device = need(SDL_CreateGPUDevice(SDL_GPU_SHADERFORMAT_SPIRV | SDL_GPU_SHADERFORMAT_MSL, true, NULL));
    if (!(argc > 1 ? save_picture(argv[1]) : show_window())) need(NULL);
    SDL_DestroyGPUDevice(device);
    SDL_Quit();
    return 0;
}
